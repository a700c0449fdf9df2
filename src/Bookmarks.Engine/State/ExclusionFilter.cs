using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Applies the config's exclusions and symlink setting to an event, and spells its paths as they are stored.</summary>
public static class ExclusionFilter
{
    /// <returns>Null if the destination is excluded. If only the origin is excluded, the event with an empty origin.</returns>
    public static NavigationEvent? Apply(NavigationEvent navigation, Settings settings, DiskProbe disk)
    {
        if (AsStored(navigation.Path, settings, disk) is not { } to)
            return null;
        return navigation with { Path = to, From = navigation.From == "" ? "" : AsStored(navigation.From, settings, disk) ?? "" };
    }

    /// <returns>Null if the folder is excluded under any of its spellings.</returns>
    private static string? AsStored(string path, Settings settings, DiskProbe disk)
    {
        if (settings.Exclude.Covers(path))
            return null;

        var real = settings.ResolveSymlinks || settings.Excludes ? disk.RealPath(path) : path;
        var stored = disk.Canonical(settings.ResolveSymlinks ? real : path);
        bool IsExcluded(string other) => other != path && settings.Exclude.Covers(other);
        return IsExcluded(stored) || IsExcluded(real) ? null : stored;
    }
}
