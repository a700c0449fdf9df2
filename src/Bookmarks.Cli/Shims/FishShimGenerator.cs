namespace Bookmarks.Cli;

internal sealed class FishShimGenerator(Shell shell) : ShimGenerator(shell)
{
    public override string Update(string variable, string value) => Shell.Assign(variable, value);

    public override string UpdateList(string variable, IEnumerable<string> values) => AssignList(variable, values);

    public override string CacheTest(string key) => $"test \"$argv[1]\" = {Shell.Quote(key)};";

    public override string CacheEntry(string key, IEnumerable<string> assignments) =>
        $"{CacheTest(key)} and {string.Join("; and ", assignments)}; and set -g __bm_found yes";

    /// <summary>fish can read its bindings without a process, so it binds the key itself, and shows what that key does now.</summary>
    public override KeyVerdict JudgeKeys(ShimOptions shim, Observation observed, string bindings) => observed.Value("key") is { } name
        ? new KeyVerdict(Hotkey.Parse(name), observed.Value("bind")?.EndsWith(" __bm_widget", StringComparison.Ordinal) ?? false, [])
        : KeyVerdict.None;

    protected override string[] OnDemandParts(ShimOptions shim) => ["enter", "jump", "complete", "widget"];

    protected override string AssignWords(string variable, string quoted) => $"set -g {variable} {quoted}";

    protected override string AssignList(string variable, IEnumerable<string> values) => AssignWords(variable, string.Join(' ', values.Select(Shell.Literal)));

    protected override string QuoteCode(string code) => $"'{code.Replace(@"\", @"\\").Replace("'", @"\'")}'";

    protected override IEnumerable<string> KeySettings(ShimOptions shim) => shim.Key is null
        ? []
        : shim.KeySettings(Shell).Select(setting => Assign(setting.Name, setting.Value));

    protected override string Forward(string name, string command) =>
        $"function {name} --description 'bm {command[(command.IndexOf(' ') + 1)..]}'; {command} $argv; end";

    protected override string Function(string name, IEnumerable<string> statements) =>
        $"function {name}\n{string.Concat(statements.Select(statement => $"    {statement}\n"))}end";

    protected override string UnlessTaken(string name, string statements) => $"if not __bm_is_taken {name}; {statements}; end";

    protected override string Free(string name) => $"abbr -q {name}; and abbr -e {name}; ";

    protected override string AsFile(string code) => $"""
        switch $version
        case '1.*' '2.*' '3.0.*' '3.1.*'
        echo "bm: not loaded: this is fish $version, and 3.2 or later is needed" >&2
        case '*'
        {code}end

        """;

    protected override string AsText(string settings, string atStart, string commands, bool yields) =>
        AsFile(yields ? $"if not set -q __bm_core\n{settings}{atStart}end\n{commands}" : settings + atStart + commands);
}
