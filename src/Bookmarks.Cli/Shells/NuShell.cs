using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class NuShell() : Shell("nushell", "nu", "nu")
{
    public override string Bypass => "^bm";

    public override WordSyntax Syntax => new() { Quotes = "'\"`", EscapesOutsideQuotes = false, HasCodesInDoubleQuotes = true };

    /// <summary>In a bare word, three dots would mean two levels up.</summary>
    public override string Quote(string text) =>
        text != "" && text.EnumerateRunes().All(IsPlain) && !text.Contains("...") ? text : Literal(text);

    public override string Literal(string text) => CanHold(text)
        ? DoubleQuote(text, rune => $@"\u{{{rune.Value:x}}}")
        : throw new BookmarksException($"Nushell cannot hold a name that is not UTF-8: {text}");

    public override string QuotePath(string path, string home) =>
        BelowHome(path, home) is { } rest ? $"('~{rest}' | path expand --no-symlink)" : Literal(PathText.ToNative(path));

    public override string Assign(string variable, string value) => $"let {variable} = {Literal(value)}";

    public override string Export(string variable, string value) => $"$env.{variable} = {Literal(value)}";

    /// <summary>A keybinding's modifier and keycode.</summary>
    public override string FormatKey(Hotkey key) => key switch
    {
        { IsSpace: true } => "control space",
        { Ctrl: true } => $"control char_{key.Name}",
        { Alt: true } => $"alt char_{key.Name}",
        { IsCharacter: true } => $"none char_{key.Name}",
        _ => $"none {key.Name}",
    };

    public override string RcPath(string home) => $"{ConfigHome(home)}/nushell/config.nu";

    public override string AddToPath(string quotedFolder) =>
        $"if {quotedFolder} not-in $env.PATH {{ $env.PATH = $env.PATH | prepend {quotedFolder} }}";

    public override string Load(string quotedFile) => $"source (if ({quotedFile} | path exists) {{ {quotedFile} }} else {{ null }})";

    /// <summary>Nushell binds names as it parses, so those of the main commands have to be in the text.</summary>
    public override string ShimText(ShimOptions shim)
    {
        var (main, pick) = (shim.Command, shim.Command + "i");
        var settings = shim.Table(this).Select(setting => $"    {setting.Key}: {setting.Literal}");
        return $$"""
            {{ShimSource()}}
            __bm_load {
            {{string.Join('\n', settings)}}
            } {"{{main}}": {|| {{main}} }, "{{pick}}": {|| {{pick}} } }
            alias {{main}} = {{(shim.TakesCd ? "__bm_cd" : "__bm_main")}}
            alias {{pick}} = __bm_pick

            """;
    }

    /// <summary>A line for each item: the word, what the menu shows and the description, with tabs between.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var item in items.Where(item => CanHold(item.Text)))
            Output.Line($"{WholeWord.Of(item, this)}\t{item.Shown}\t{Printable.Escape(item.Description ?? "")}");
    }

    private static bool CanHold(string text) => !text.EnumerateRunes().Any(RawText.IsStandIn);

    private static string ConfigHome(string home)
    {
        if (ThisProcess.Variable("XDG_CONFIG_HOME") is not null)
            return Locations.ConfigHome(home);
        if (OperatingSystem.IsMacOS())
            return $"{home}/Library/Application Support";
        return OperatingSystem.IsWindows() ? $"{home}/AppData/Roaming" : Locations.ConfigHome(home);
    }
}
