using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Handles the case in which a shim captures stdout to read a directory, so that the user sees none of it.</summary>
internal static class ShimOutput
{
    public static bool IsBeingRead => ThisProcess.Variable("BM_SHIM") is not null;

    /// <summary>The version of the shim that reads; null if none does. Those up to release 1.2 name none.</summary>
    public static int? Version => !IsBeingRead ? null : int.TryParse(ThisProcess.Variable("BM_SHIM_VERSION"), out var version) ? version : 1;

    /// <summary>Whether this jump follows a failed cd, under --cmd cd. Every shim, old or new, then sets BM_QUIET to "yes".</summary>
    public static bool FollowsFailedCd => IsBeingRead && ThisProcess.Variable("BM_QUIET") == "yes";

    /// <summary>Tells the shim to run the command again without capturing stdout. False for a 1.0 shim, and under --cmd cd.</summary>
    public static bool TryRunAgain()
    {
        if (!IsBeingRead || LegacyShims.IsFirstReleaseOrAbsent || FollowsFailedCd)
            return false;
        Output.Write(ShellAnswer.RunBm);
        return true;
    }
}
