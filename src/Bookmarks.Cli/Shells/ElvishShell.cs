using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ElvishShell() : Shell("elvish", "elv", "elvish")
{
    private const string OldestVersion = "0.19";
    private const string OlderVersions = @"^v?0\.(\d|1[0-8])\.";

    public override ReservedNames Reserved => new("""
        coalesce del fn pragma tmp try use var with
        """);

    public override string Bypass => "e:bm";

    public override WordSyntax Syntax => new() { EscapesOutsideQuotes = false, DoublesQuotes = true, HasCodesInDoubleQuotes = true };

    public override string Quote(string text) => text != "" && text.EnumerateRunes().All(IsPlain) ? text : Literal(text);

    public override string Literal(string text) => DoubleQuote(text, HexEscape);

    public override string QuotePath(string path, string home) =>
        BelowHome(path, home) is { } rest ? "~" + Quote(rest) : Literal(PathText.ToNative(path));

    public override string Assign(string variable, string value) => $"var {variable} = {Literal(value)}";

    public override string Export(string variable, string value) => $"set E:{variable} = {Literal(value)}";

    public override string FormatKey(Hotkey key) => key switch
    {
        { IsSpace: true } => "Ctrl-`",
        { Ctrl: true } => $"Ctrl-{key.Name.ToUpper()}",
        { Alt: true } => $"Alt-{key.Name}",
        { IsCharacter: true } => key.Name,
        _ => key.Name.ToUpper(),
    };

    public override string RcPath(string home)
    {
        var isInAppData = OperatingSystem.IsWindows() && ThisProcess.Variable("XDG_CONFIG_HOME") is null;
        return $"{(isInAppData ? home + "/AppData/Roaming" : Locations.ConfigHome(home))}/elvish/rc.elv";
    }

    /// <summary>If ~/.elvish/rc.elv exists, 0.19 reads only that file, and 0.21 never does. So both get the block.</summary>
    public override IEnumerable<string> RcPaths(string home) => File.Exists(LegacyRcPath(home)) ? PossibleRcPaths(home) : [RcPath(home)];

    public override IEnumerable<string> PossibleRcPaths(string home) => [LegacyRcPath(home), RcPath(home)];

    public override bool ShouldBeHooked(string home) => IsLoginShell(Executable) || PossibleRcPaths(home).Any(File.Exists);

    public override string AddToPath(string quotedFolder) =>
        $"if (not (has-value $paths {quotedFolder})) {{ set paths = [{quotedFolder} $@paths] }}";

    /// <summary>Inside a block, eval would not see the functions of the rc file. Old releases have no catch, and would reject the whole file.</summary>
    public override string Load(string quotedFile) => $"eval (if ?(nop < {quotedFile}) {{ slurp < {quotedFile} }} else {{ put '' }})";

    /// <summary>Elvish compiles all code before it runs any, so the shim is a string that an older release never evaluates.</summary>
    public override string ShimText(ShimOptions shim)
    {
        var settings = shim.Table(this).Select(setting => $"    &{setting.Key}={setting.Literal}");
        string[] names = ["bm", shim.Command, shim.PickCommand, .. ShellCommandNames.ShortNames];
        var meanings = names.Distinct().Select(name => $"&{name}=(resolve {name})");
        var code = $"{ShimSource()}\n__bm_load [\n{string.Join('\n', settings)}\n] [{string.Join(' ', meanings)}]\n";
        return $$"""
            use re
            eval (if (re:match '{{OlderVersions}}' $buildinfo[version]) {
                put 'echo "bm: not loaded: it needs Elvish {{OldestVersion}} or later" >&2'
            } else {
                put '{{code.Replace("'", "''")}}'
            })

            """;
    }

    /// <summary>Each item is its label, a tab and the word, and ends with NUL. Elvish quotes the word itself.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var (label, item) in CompletionItem.Labels(items).Zip(items))
            Output.Write($"{label}\t{item.Text}\0");
    }

    private static string LegacyRcPath(string home) => $"{home}/.elvish/rc.elv";
}
