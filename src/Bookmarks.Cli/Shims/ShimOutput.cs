using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Stdout while a shim reads it for a directory, when the user sees none of it.</summary>
internal static class ShimOutput
{
    public static bool IsBeingRead => ThisProcess.Variable("BM_SHIM") is not null;

    /// <summary>Every shim, released ones too, asks for quiet when it stands in for a cd that failed.</summary>
    public static bool StandsInForCd => ThisProcess.Variable("BM_QUIET") is not null;

    /// <summary>Tells the shim to run the same command again without reading. Those of 1.0 cannot, nor one that stands in for cd.</summary>
    public static bool TryRunAgain()
    {
        if (!IsBeingRead || LegacyShims.IsFirstReleaseOrAbsent || StandsInForCd)
            return false;
        Output.Write("run::");
        return true;
    }
}
