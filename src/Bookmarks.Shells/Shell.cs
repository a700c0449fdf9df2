using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>The form in which a shim reads completion items.</summary>
public enum CompletionFormat
{
    Readline,
    Zsh,
    Fish,
    PowerShell,
    Nushell,
    Elvish,
    Xonsh,
    BareWords,
}

/// <summary>
/// All that bm knows about one shell. The rows are in Shell.Rows.cs, and each shell's code is in shell-integration/.
/// In a pattern, the words in capitals between two @ signs are replaced.
/// </summary>
public sealed partial record Shell
{
    public const string UsualBypass = "command bm";

    private readonly string? _tag;

    public static IEnumerable<string> Names => All.Select(shell => shell.Name);

    /// <summary>The shell that started this process; null if it has no shim.</summary>
    public static Shell? Here => OfSession(ThisProcess.Variable("BM_SESSION"));

    public required string Name { get; init; }

    /// <summary>The names of the shell's executables, the usual one first.</summary>
    public required string[] Programs { get; init; }

    public string Executable => Programs[0];

    /// <summary>The extension of the shell's templates. The first of them is init.EXTENSION.</summary>
    public required string Extension { get; init; }

    /// <summary>The last part of the session names that this shell's shim creates.</summary>
    public string Tag { get => _tag ?? Executable; init => _tag = value; }

    /// <summary>How to run bm when a function or an alias has that name.</summary>
    public string Bypass { get; init; } = UsualBypass;

    /// <summary>Keywords, and commands that the shim needs, besides those that <see cref="ShimOptions"/> refuses for every shell.</summary>
    public string ReservedNames { get; init; } = "";

    /// <summary>Whether the shim records a visit at the next prompt, and not as soon as the directory changes.</summary>
    public bool RecordsAtPrompt { get; init; } = true;

    /// <summary>False if the shim cannot tell a typed command from one in a file.</summary>
    public bool ReportsScripts { get; init; } = true;

    /// <summary>Whether the shim has --cmd cd. That needs <see cref="ReportsScripts"/>, since a script's cd must never search the history.</summary>
    public bool CanReplaceCd { get; init; } = true;

    /// <summary>For a shell that must be refused before it sees the shim, because it could not parse it.</summary>
    public Func<bool> IsTooOld { get; init; } = () => false;

    public required Language Language { get; init; }

    /// <summary>Whether the shim reads the answer of <c>bm locate</c> as data, and not as code.</summary>
    public bool ReadsFields { get; init; }

    public CompletionFormat Completions { get; init; }

    /// <summary>The key in the line editor's notation; empty if the line editor cannot bind it.</summary>
    public Func<Hotkey, string> FormatKey { get; init; } = _ => "";

    /// <summary>The keymap of emacs mode, and then those of vi mode, if bm chooses the keys that the shim binds.</summary>
    public string[] Keymaps { get; init; } = [];

    public KeyJudge JudgeKeys { get; init; } = (_, observed, _) => KeyVerdict.AsReported(observed);

    /// <summary>Set if the shim caches bm's answers, so that a new shell starts no process.</summary>
    public CacheSyntax? Cache { get; init; }

    /// <summary>Takes the shell's <see cref="HomeFor"/>.</summary>
    public required Func<string, StartupFiles> Startup { get; init; }

    /// <summary>Whether the shell is often installed and never typed into. It is then set up only if there is a sign that it is used.</summary>
    public bool IsOftenUnused { get; init; }

    /// <summary>The pattern of the block's line that puts @FOLDER@ on PATH, unless it is there.</summary>
    public required string AddToPath { get; init; }

    /// <summary>The pattern of the block's line that loads @FILE@, if it is there. It starts no process.</summary>
    public required string Load { get; init; }

    /// <summary>The pattern that guards @LINE@ in .profile, which several shells read.</summary>
    public string GuardInProfile { get; init; } = "@LINE@";

    /// <summary>Runs after <c>bm setup</c> has written the shim. It takes the file, and whether that has changed.</summary>
    public Action<string, bool>? Compile { get; init; }

    /// <summary>Git for Windows puts only Git\cmd on PATH, and the bash.exe in System32 is WSL's, which reads other files.</summary>
    private bool IsInstalled => OperatingSystem.IsWindows() && this == Bash
        ? StartupFiles.HasOwnBash(SearchPath.Find("bash"), SearchPath.Find("git"))
        : SearchPath.Find(Executable) is not null;

    public static Shell Named(string name) => All.FirstOrDefault(shell => shell.Name == name || shell.Executable == name)
        ?? throw BookmarksException.Usage($"unknown shell: {name}; use one of {string.Join(", ", Names)}");

    /// <summary>The shell whose shim named this session; null if none did.</summary>
    public static Shell? OfSession(string? session)
    {
        var tag = new SessionId(session).ShellTag ?? session;
        return All.FirstOrDefault(shell => shell.Tag == tag) ?? All.FirstOrDefault(shell => shell.Name == tag);
    }

    public bool Reserves(string name) => ReservedNames.Split().Contains(name);

    /// <summary>One word that this shell reads back as exactly this text. It is on one line and safe to show.</summary>
    public string Quote(string text) => Language.Quote(text);

    /// <summary>Whether <c>bm setup</c> puts a block in this shell's start-up files.</summary>
    public bool IsInUse(StartupFiles files) => IsOftenUnused
        ? StartupFiles.IsLoginShell(Programs) || files.Possible.Any(file => !StartupFiles.IsProfile(file) && File.Exists(file))
        : IsInstalled || files.ToHook.Any(File.Exists);

    /// <summary>On Windows, the shells of MSYS2 and Cygwin have a HOME of their own.</summary>
    public string HomeFor(string usual) => Language.HasPosixPaths && OperatingSystem.IsWindows() ? Locations.Base("HOME") ?? usual : usual;

    public StartupFiles FilesFor(string home) => Startup(HomeFor(home));

    public override string ToString() => Name;
}
