using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>A quick scan for new folders that a later request may rely on.</summary>
/// <param name="Paths">The directories that it started from.</param>
/// <param name="EndedAt">A timestamp of the discovery's clock.</param>
internal sealed record FinishedScan(Thoroughness Thoroughness, string[] Paths, long EndedAt)
{
    public bool Covers(Thoroughness thoroughness, string[] paths) => Thoroughness >= thoroughness && paths.All(Paths.Contains);
}
