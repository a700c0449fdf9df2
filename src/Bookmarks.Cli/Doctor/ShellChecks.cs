using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The doctor's checks of the shell that runs it. Each returns what it found, or throws what is wrong and how to mend it.</summary>
internal sealed class ShellChecks(ShellCommandNames shell)
{
    private readonly ClashAdvice _advice = new(shell);

    private static bool ShimReports => !LegacyShims.IsFirstReleaseOrAbsent;

    private static string NotReported => ThisProcess.Variable("BM_SESSION") is null
        ? "not checked, because this shell has not loaded Bookmarks"
        : "not checked, because this shell has loaded an older release; open a new one";

    public static string OnPath()
    {
        var found = SearchPath.Find("bm")
            ?? throw new BookmarksException($"bm is not on PATH; run '{ThisProcess.Executable} setup' and open a new shell");

        // Scoop and version managers put a wrapper on PATH.
        var isThis = FileStamp.Of(found).IsSameFile(FileStamp.Of(ThisProcess.Executable));
        if (!isThis && Processes.OutputOf(found, ["--version"], ThisProcess.Home)?.Trim() != $"bm {Release.Version}")
            throw new BookmarksException($"another bm comes first on PATH: {found}; remove it, or put {PathText.Parent(ThisProcess.Executable)} first");
        return found;
    }

    /// <summary>The hook exports the session and the directory that it last saw.</summary>
    public static string Hook()
    {
        var session = ThisProcess.Variable("BM_SESSION")
            ?? throw new BookmarksException("this shell has not loaded Bookmarks; run 'bm setup' and open a new shell");

        // Git Bash has /c/x in its own variables, and hands C:/x to programs.
        List<string?> places = [PathText.ToNative(ThisProcess.Directory), PathText.ToPosix(ThisProcess.Directory), ThisProcess.Variable("PWD")];
        // A hook that runs at the prompt has not yet seen a cd on this same command line.
        if (Shell.Here?.RecordsAtPrompt ?? true)
            places.Add(ThisProcess.Variable("OLDPWD"));

        var seen = ThisProcess.Variable("BM_HOOK");
        if (places.Exists(place => place is not null && seen == $"{session}:{place}"))
            return CallerEnvironment.IsPrivate ? "runs, and records nothing while this shell is private" : "records the moves of this shell";

        var rc = PathText.WithTilde(Shell.Here?.FilesFor(ThisProcess.Home).ToHook.FirstOrDefault() ?? "your rc file", ThisProcess.Home);
        throw new BookmarksException($"it does not run, so moves go unrecorded; something has replaced it: load Bookmarks last in {rc}");
    }

    public string Commands()
    {
        if (!ShimReports)
            return NotReported;

        var clashes = shell.Clashes.Where(clash => clash != Clash.Key && !_advice.IsAboutShortName(clash)).ToList();
        if (clashes.FindAll(clash => clash.Kind == ClashKind.Lost) is [_, ..] lost)
            throw new BookmarksException(string.Join("; also, ", lost.Select(_advice.For)));
        return string.Join("; ", clashes.Select(_advice.For).Prepend(string.Join(' ', shell.Working)));
    }

    public string ShortNames() => _advice.ShortNames() is { } advice ? $"skipped, because already in use: {advice}" : "none skipped";

    public string Key() => shell switch
    {
        _ when !ShimReports => NotReported,
        { WantedKey: null } => "none is bound",
        { Key: null } => _advice.For(Clash.Key),
        _ => $"{shell.Key} opens the picker",
    };
}
