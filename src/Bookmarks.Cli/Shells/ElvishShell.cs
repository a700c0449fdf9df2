using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ElvishShell() : Shell("elvish", "elv", "elvish")
{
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

    /// <summary>Releases up to 0.20 prefer ~/.elvish/rc.elv if it exists.</summary>
    public override string RcPath(string home) => PossibleRcPaths(home).FirstOrDefault(File.Exists) ?? PossibleRcPaths(home).Last();

    public override IEnumerable<string> PossibleRcPaths(string home)
    {
        var isInAppData = OperatingSystem.IsWindows() && ThisProcess.Variable("XDG_CONFIG_HOME") is null;
        return [$"{home}/.elvish/rc.elv", $"{(isInAppData ? home + "/AppData/Roaming" : Locations.ConfigHome(home))}/elvish/rc.elv"];
    }

    public override bool ShouldBeHooked(string home) => IsLoginShell(Executable) || File.Exists(RcPath(home));

    public override string AddToPath(string quotedFolder) =>
        $"if (not (has-value $paths {quotedFolder})) {{ set paths = [{quotedFolder} $@paths] }}";

    /// <summary>Inside a block, eval would not see the functions of the rc file.</summary>
    public override string Load(string quotedFile) => $"eval (try {{ slurp < {quotedFile} }} catch {{ put '' }})";

    public override string ShimText(ShimOptions shim)
    {
        var settings = shim.Table(this).Select(setting => $"    &{setting.Key}={setting.Literal}");
        string[] names = ["bm", shim.Command, shim.Command + "i", .. ShellCommandNames.ShortNames];
        var meanings = names.Distinct().Select(name => $"&{name}=(resolve {name})");
        return $"{ShimSource()}\n__bm_load [\n{string.Join('\n', settings)}\n] [{string.Join(' ', meanings)}]\n";
    }

    /// <summary>Each item is its label, a tab and the word, and ends with NUL. Elvish quotes the word itself.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var (label, item) in CompletionItem.Labels(items).Zip(items))
            Output.Write($"{label}\t{item.Text}\0");
    }
}
