using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>What a shim does about s, g, p, d and l.</summary>
internal enum ShortNames
{
    None,
    WhereFree,
    Forced,
}

/// <summary>The choices that a shim is written for.</summary>
internal sealed record ShimOptions(string Command, ShortNames ShortNames, Hotkey? Key)
{
    private const string SettingPrefix = "__bm_";

    private static readonly string[] Reserved =
    [
        "bm", "if", "fi", "do", "done", "then", "else", "elif", "for", "in", "while", "until", "case", "esac", "function", "end",
        "and", "or", "not", "set", "test", "time", "begin", "switch", "builtin", "command", "return", "local", "eval", "printf",
        "read", "string", "status",
    ];

    public static ShimOptions Default => new("j", ShortNames.WhereFree, Hotkey.Default);

    /// <summary>The main command's name. It is validated here, because the shims paste it into code.</summary>
    public string Command { get; private init; } = IsUsable(Command)
        ? Command
        : throw BookmarksException.Usage($"bad command name: {Command}; use letters, digits, - and _, and no word that the shell needs");

    public string PickCommand => Command + "i";

    /// <summary>False in a shell that reserves the name of <see cref="PickCommand"/>.</summary>
    public bool DefinesPickCommand { get; init; } = true;

    /// <summary>How the shim calls bm. The default is "bm" if that is on PATH, and otherwise this program's path.</summary>
    public string? Executable { get; init; }

    /// <summary>
    /// Whether this is the output of <c>zoxide init</c>. Its commands leave out folders that were never entered, it also defines
    /// __zoxide_z and __zoxide_zi, and it leaves the names and the key of a shim that is already loaded as they are.
    /// </summary>
    public bool IsStandIn { get; init; }

    /// <summary>Whether zsh and PowerShell show a jump's destination while it is typed.</summary>
    public bool Previews { get; init; } = true;

    /// <summary>False for <c>zoxide init --hook none</c>.</summary>
    public bool RecordsVisits { get; init; } = true;

    /// <summary>Whether the user named the key, and so wants it even where it is bound already.</summary>
    public bool KeyIsChosen { get; init; }

    /// <summary>Whether Option-J, which types a character in the terminals of macOS, must open the picker as Alt-J does.</summary>
    public bool HasOptionKey { get; init; } = OperatingSystem.IsMacOS();

    /// <summary>Where the store and the config are now; null if that is not known.</summary>
    public ShellLocation? Location { get; init; }

    public string Program => Executable ?? (SearchPath.Find("bm") is null ? ThisProcess.Executable : "bm");

    public Hotkey? SecondKey => HasOptionKey && Key == Hotkey.Default ? Hotkey.OptionJ : null;

    public bool TakesCd => Command == "cd";

    public static bool IsPlainName(string name) => name != "" && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-');

    /// <summary>The main command first.</summary>
    public IEnumerable<ShimCommand> Commands()
    {
        var known = IsStandIn ? " --known" : "";
        List<ShimCommand> main = [new(Command, "jump" + known, ChangesDirectory: true)];
        if (DefinesPickCommand)
            main.Add(new(PickCommand, "pick" + known, ChangesDirectory: true));
        return ShortNames == ShortNames.None ? main : main.Concat(ShimCommand.Short.Where(command => command.Name != Command));
    }

    /// <summary>The flags that give <c>bm inspect</c> these options.</summary>
    public List<string> Flags()
    {
        List<string> flags = ["--cmd", Command];
        if (ShortNames != ShortNames.WhereFree)
            flags.Add(ShortNames == ShortNames.None ? "--no-short" : "--force-short");
        if (Key is null)
            flags.Add("--no-key");
        else if (KeyIsChosen)
            flags.AddRange("--key", $"{Key}");
        if (HasOptionKey)
            flags.Add("--option-key");
        return flags;
    }

    /// <summary>For a shim that is one file, and reads its options when it loads.</summary>
    public IEnumerable<(string Name, string Value)> Settings(Shell shell) =>
    [
        ("__bm_exe", Program),
        ("__bm_cmd", Command),
        ("__bm_picks", DefinesPickCommand ? "yes" : ""),
        ("__bm_short", ShortNames switch { ShortNames.None => "", ShortNames.Forced => "force", _ => "yes" }),
        .. KeySettings(shell),
        ("__bm_known", IsStandIn ? "--known" : ""),
        ("__bm_records", RecordsVisits ? "yes" : ""),
        ("__bm_preview", Previews ? "yes" : ""),
        ("__bm_data", DataBelowHome()),
    ];

    public IEnumerable<(string Name, string Value)> KeySettings(Shell shell)
    {
        string Format(Hotkey? key) => key is null ? "" : shell.FormatKey(key);

        yield return ("__bm_key", Format(Key));
        yield return ("__bm_key_name", $"{Key}");
        yield return ("__bm_key_also", Format(SecondKey));
        yield return ("__bm_vi_key", Format(Key?.InViMode));
        yield return ("__bm_vi_key_name", $"{Key?.InViMode}");
        yield return ("__bm_key_chosen", KeyIsChosen ? "yes" : "");
    }

    /// <summary>The settings for a shim that takes them as one table. The keys have no prefix, and the values are quoted.</summary>
    public IEnumerable<(string Key, string Literal)> Table(Shell shell) =>
        Settings(shell).Select(setting => (setting.Name[SettingPrefix.Length..], shell.Literal(setting.Value)));

    /// <summary>Replaces --cmd cd with the default command name, for a shell without <see cref="Shell.CanReplaceCd"/>.</summary>
    public ShimOptions WithoutCd() => TakesCd ? WithDefaultCommand() : this;

    public ShimOptions WithDefaultCommand() => this with { Command = Default.Command };

    private static string DataBelowHome() =>
        PathText.WithTilde(Locations.DefaultDataHome(ThisProcess.Home), ThisProcess.Home) is ['~', .. var below] ? below : "/.local/share";

    private static bool IsUsable(string name) => IsPlainName(name) && name[0] != '-' && !char.IsDigit(name[0]) && !Reserved.Contains(name);
}
