using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class NuShell() : Shell("nushell", "nu", "nu")
{
    private const int OldestMinorVersion = 110;

    /// <summary>What makes <c>source</c> load nothing. Old releases reject null.</summary>
    private const string NoFile = "if $nu.os-info.name == windows { null } else { '/dev/null' }";

    private static readonly string Refusal = $"print --stderr 'bm: not loaded: it needs Nushell 0.{OldestMinorVersion} or later'";

    public override ReservedNames Reserved => new("""
        alias break collect const continue def export export-env extern false hide let loop match module mut null
        overlay run source source-env true try use where
        """);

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

    public override string Load(string quotedFile) => $"source (if ({quotedFile} | path exists) {{ {quotedFile} }} else {{ {NoFile} }})";

    /// <summary>Nushell runs <c>bm init</c> at each start, and exports its version. An older release gets only the refusal.</summary>
    public override string ShimText(ShimOptions shim)
    {
        var isTooOld = Version.TryParse(ThisProcess.Variable("NU_VERSION"), out var version) && version is { Major: 0, Minor: < OldestMinorVersion };
        return isTooOld ? Refusal + "\n" : Code(shim);
    }

    /// <summary>
    /// Nushell drops all of config.nu if a sourced file does not parse. So the block loads a small file,
    /// which sources the shim on a condition that is evaluated while parsing.
    /// </summary>
    public override void Install(ShimOptions shim, string folder)
    {
        var codePath = $"{folder}/commands.nu";
        SetupFiles.Write(codePath, Code(shim));
        SetupFiles.Write(ShimPath(folder), $$"""
            const __bm_is_too_old = ((version).minor? == null or ((version).major == 0 and (version).minor < {{OldestMinorVersion}}))
            if $__bm_is_too_old { {{Refusal}} }
            source (if $__bm_is_too_old { {{NoFile}} } else { {{QuotePath(codePath, ThisProcess.Home)}} })

            """);
    }

    /// <summary>A line for each item: the word, what the menu shows and the description, with tabs between.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var item in items.Where(item => CanHold(item.Text)))
            Output.Line($"{WholeWord.Of(item, this)}\t{item.Shown}\t{Printable.Escape(item.Description ?? "")}");
    }

    /// <summary>Nushell binds names as it parses, so those of the main commands have to be in the text.</summary>
    private string Code(ShimOptions shim)
    {
        var (main, pick) = (shim.Command, shim.PickCommand);
        var aliases = shim.IsStandIn
            ? new Dictionary<string, string> { ["__zoxide_z"] = "__bm_z", ["__zoxide_zi"] = "__bm_zi", [main] = "__bm_z", [pick] = "__bm_zi" }
            : new Dictionary<string, string> { [main] = "__bm_main", [pick] = "__bm_pick" };
        if (shim.TakesCd)
            aliases[main] = "__bm_cd";

        // The closures never run. Without --help, they would not parse if an earlier command of that name requires an argument.
        var settings = shim.Table(this).Select(setting => $"    {setting.Key}: {setting.Literal}");
        return $$"""
            {{ShimSource()}}
            __bm_load {
            {{string.Join('\n', settings)}}
            } {"{{main}}": {|| {{main}} --help }, "{{pick}}": {|| {{pick}} --help } }
            {{string.Join('\n', aliases.Select(alias => $"alias {alias.Key} = {alias.Value}"))}}

            """;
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
