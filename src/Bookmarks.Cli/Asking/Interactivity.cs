using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// Decides whether a person is there to answer a question. It uses only what the released shims pass on, so shells
/// that were opened before an upgrade ask too. When in doubt the answer is no, because a question would block a script.
/// </summary>
internal static class Interactivity
{
    public static bool CanAsk => ShimOutput.IsBeingRead && !ShimOutput.StandsInForCd && Terminal.IsForegroundInput && ShellIsInteractive;

    private static bool ShellIsInteractive => ByCommandLine() ?? ShimRecords;

    /// <summary>Shims since 1.1 set BM_PRIVATE in a script. The user may also set it, so the shell's command line is checked first.</summary>
    private static bool ShimRecords => !CallerEnvironment.IsPrivate && !LegacyShims.MayBeFirstRelease;

    private static bool? ByCommandLine()
    {
        if (new SessionId(ThisProcess.Variable("BM_SESSION")) is not { ProcessId: { } pid, ShellTag: { } shell })
            return false;
        return Processes.CommandLine(pid) is { } arguments ? ShellCommandLine.IsInteractive(shell, arguments) : null;
    }
}
