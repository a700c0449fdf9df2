using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Applies the config's exclusions and symlink setting to an event, and puts its paths in canonical case.</summary>
public static class ExclusionFilter
{
    /// <returns>Null if the destination is excluded. If only the origin is excluded, the event with an empty origin.</returns>
    public static NavigationEvent? Apply(NavigationEvent navigation, Settings settings, DiskProbe disk)
    {
        if (settings.Exclude.Covers(navigation.Path))
            return null;

        string AsStored(string path) => disk.CanonicalCase(settings.ResolveSymlinks ? disk.RealPath(path) : path);
        var to = AsStored(navigation.Path);
        if (to != navigation.Path && settings.Exclude.Covers(to))
            return null;

        var from = navigation.From == "" || settings.Exclude.Covers(navigation.From) ? "" : AsStored(navigation.From);
        var isFromExcluded = from != "" && from != navigation.From && settings.Exclude.Covers(from);
        return navigation with { Path = to, From = isFromExcluded ? "" : from };
    }
}
