using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Keeps discovery off the network and FUSE mounts that are not in use, whichever way a path reaches them. Their servers may be gone.</summary>
/// <param name="usedPaths">Home, the config's roots and the current directory, with links resolved. It is read only when a foreign mount is met.</param>
public sealed class MountGuard(ForeignMounts mounts, IEnumerable<string> usedPaths)
{
    public bool IsForeignPoint(string realPath) => mounts.IsPoint(realPath);

    public bool IsOnUnusedMount(string realPath) => mounts.Holding(realPath) is { } point && !IsUsed(point);

    /// <summary>Where a path leads. No unused mount is touched to find that out.</summary>
    /// <param name="from">A folder whose own path has no links.</param>
    /// <returns>Null if it leads onto an unused mount, or into a loop of links.</returns>
    public string? Resolve(string from, string path) =>
        Links.Resolve(from, path, next => mounts.IsPoint(next) && !IsUsed(next)) is { } real && !IsOnUnusedMount(real) ? real : null;

    private bool IsUsed(string point) => usedPaths.Any(path => PathText.IsWithin(path, point));
}
