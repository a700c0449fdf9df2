using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// Decides whether a person is there to answer a question. It needs only what the released shims pass on, so shells
/// that were opened before an upgrade ask too. When in doubt the answer is no, because a question would block a script.
/// </summary>
internal static class Interactivity
{
    public static bool CanAsk => ShimOutput.IsBeingRead && !ShimOutput.FollowsFailedCd && PersonIsPresent && ShellIsInteractive && !ShellRunsFile;

    /// <summary>Build servers set CI, and some of them provide a terminal.</summary>
    private static bool PersonIsPresent => Terminal.IsForegroundInput && ThisProcess.Variable("CI") is null;

    private static SessionId Session => new(ThisProcess.Variable("BM_SESSION"));

    /// <summary>Whether the jump comes from an rc file or a sourced script. Where the shim cannot tell, the shell's open files do.</summary>
    private static bool ShellRunsFile => Shell.Here is { ReportsScripts: false }
        ? Session.ProcessId is { } pid && Processes.ReadsPrivateFile(pid)
        : ThisProcess.Variable("BM_IN_SCRIPT") is not null;

    private static bool ShellIsInteractive => ByCommandLine() ?? ShimRecords;

    /// <summary>Shims since 1.1 set BM_PRIVATE in a script. The user may also set it, so the shell's command line is checked first.</summary>
    private static bool ShimRecords => !CallerEnvironment.IsPrivate && !LegacyShims.MayBeFirstRelease;

    private static bool? ByCommandLine()
    {
        if (Session is not { ProcessId: { } pid, ShellTag: { } shell })
            return false;
        return Processes.CommandLine(pid) is { } arguments ? ShellCommandLine.IsInteractive(shell, arguments) : null;
    }
}
