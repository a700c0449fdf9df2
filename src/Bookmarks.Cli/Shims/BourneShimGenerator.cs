namespace Bookmarks.Cli;

/// <summary>The syntax that the shims of bash and zsh share.</summary>
internal abstract class BourneShimGenerator(Shell shell) : ShimGenerator(shell)
{
    /// <summary>The builtin that succeeds if a name is a command of any kind.</summary>
    protected abstract string Lookup { get; }

    /// <summary>The variable that holds the version, and is unset in any other shell.</summary>
    protected abstract string VersionVariable { get; }

    /// <summary>A pattern of <c>case</c> for the versions that are too old.</summary>
    protected abstract string OldVersions { get; }

    protected abstract string OldestVersion { get; }

    /// <summary>The start of a <c>case</c> whose first branch complains. Every POSIX shell can parse it.</summary>
    private string Guard => $$"""
        case ${{{VersionVariable}}-} in
        '' | {{OldVersions}}) echo "bm: not loaded: this code is for {{Shell.Name}} {{OldestVersion}} or later; 'bm init --help' has the line for each shell" >&2
        """;

    public override string Update(string variable, string value) => $"{variable}={Shell.Literal(value)}";

    public override string UpdateList(string variable, IEnumerable<string> values) => $"{variable}=({string.Join(' ', values.Select(Shell.Literal))})";

    public override string CacheTest(string key) => $"[[ $1 == {Shell.Quote(key)} ]]";

    public override string CacheEntry(string key, IEnumerable<string> assignments) =>
        $"{CacheTest(key)} && {string.Join(" && ", assignments)} && __bm_found=yes";

    protected override string AssignWords(string variable, string quoted) => $"{variable}={quoted}";

    protected override string AssignList(string variable, IEnumerable<string> values) => UpdateList(variable, values);

    protected override string QuoteCode(string code) => $"'{code.Replace("'", @"'\''")}'";

    protected override string Forward(string name, string command) => $"function {name} {{ {command} \"$@\"; }}";

    protected override string Function(string name, IEnumerable<string> statements) =>
        $"function {name} {{\n    {string.Join("\n    ", statements.DefaultIfEmpty(@"\builtin :"))}\n}}";

    protected override string UnlessTaken(string name, string statements) => $"\\builtin {Lookup} {name} >/dev/null 2>&1 || {{ {statements}; }}";

    protected override string AsFile(string code) => $"{Guard}; return 0 ;;\nesac\n{code}";

    /// <summary>The code is in strings, because another shell could not parse it, and <c>return</c> would end the user's rc file.</summary>
    protected override string AsText(string settings, string atStart, string commands, bool yields)
    {
        var load = $"{settings}\\builtin eval {QuoteCode(atStart)}";
        if (yields)
            load = $"if [ \"${{__bm_core-}}\" != \"$$\" ]; then\n{load}\nfi";
        return $"{Guard} ;;\n*)\n{load}\n\\builtin eval {QuoteCode(commands)} ;;\nesac\n";
    }
}
