using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>What a shim does about s, g, p, d and l.</summary>
public enum ShortNames
{
    None,
    WhereFree,
    Forced,
}

/// <summary>The choices that a shim is written for.</summary>
public sealed record ShimOptions(string Command, ShortNames ShortNames, Hotkey? Key)
{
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

    /// <summary>The full path of bm. The default is the bm on PATH, or else this program. If it is gone, a shim looks on PATH.</summary>
    public string? Executable { get; init; }

    /// <summary>
    /// Whether this is the output of <c>zoxide init</c>. Its commands leave out folders that were never entered, it also defines
    /// __zoxide_z and __zoxide_zi, and it leaves the names and the key of a shim that is already loaded as they are.
    /// </summary>
    public bool IsStandIn { get; init; }

    /// <summary>Whether zsh and PowerShell show a jump's destination while it is typed.</summary>
    public bool Previews { get; init; } = true;

    /// <summary>Whether zsh gets each bookmark as a named directory, which it then also shows in the prompt.</summary>
    public bool NamesDirectories { get; init; } = true;

    /// <summary>False for <c>zoxide init --hook none</c>.</summary>
    public bool RecordsVisits { get; init; } = true;

    /// <summary>Whether the user named the key, and so wants it even where it is bound already.</summary>
    public bool KeyIsChosen { get; init; }

    /// <summary>Whether Option-J, which types a character in the terminals of macOS, must open the picker as Alt-J does.</summary>
    public bool HasOptionKey { get; init; } = OperatingSystem.IsMacOS();

    /// <summary>Where the store and the config are now; null if that is not known.</summary>
    public ShellLocation? Location { get; init; }

    public string Program => Executable ?? SearchPath.Find("bm") ?? ThisProcess.Executable;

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
        var shortOnes = ShimCommand.ShortOnes.Where(command => ShortNames != ShortNames.None && command.Name != Command);
        return main.Concat(shortOnes.Select(command => command with { OnlyIfFree = ShortNames == ShortNames.WhereFree }));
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

    /// <summary>Why the shell cannot have the main command under its name; null if it can.</summary>
    public string? ObjectionOf(Shell shell)
    {
        if (shell.Reserves(Command))
            return $"{shell} needs the name {Command}";
        return TakesCd && !shell.CanReplaceCd ? $"in {shell}, cd stays as it is, since a typed one cannot be told from a script's" : null;
    }

    public ShimOptions WithDefaultCommand() => this with { Command = Default.Command };

    private static bool IsUsable(string name) => IsPlainName(name) && name[0] != '-' && !char.IsDigit(name[0]) && !Reserved.Contains(name);
}
