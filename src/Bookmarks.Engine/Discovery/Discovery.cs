using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Knows the folders that were never entered: their names only, and only in memory. A request that needs them has the
/// near ones checked by a short sweep; a survey in the background sees to the rest. Its methods need the workspace's lock.
/// </summary>
internal sealed class Discovery(Locations locations, TimeProvider clock)
{
    /// <summary>Each config that excludes other trees needs its own, and few people use two at once.</summary>
    private const int MostTrees = 2;

    private const int KnownInSurvey = 3000;

    private readonly List<FolderTree> _trees = [];

    /// <summary>How many folders a tree holds.</summary>
    public int Budget { get; set; } = 100_000;

    public bool AsksPermission { get; set; } = OperatingSystem.IsMacOS();

    public Walker Walker { get; } = new(clock);

    /// <summary>Null outside the daemon.</summary>
    public Surveyor? Surveyor { get; private set; }

    public TimeProvider Clock => clock;

    /// <summary>Whether this is a daemon in which no walk is changing the trees.</summary>
    public bool IsIdle => Surveyor is { Done.IsCompleted: true } && !Walker.IsSweeping;

    /// <summary>Allows surveys, and starts the first.</summary>
    public void Begin(Settings settings, Func<int, IEnumerable<string>> knownPaths, Action<string> report)
    {
        Surveyor = new Surveyor(Walker, clock, report);
        if (settings.Discover)
            Survey(TreeFor(locations.Home, settings), knownPaths, here: []);
    }

    /// <returns>Null where the config has turned discovery off.</returns>
    public Outlook? For(Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, Whereabouts here) =>
        settings.Discover ? new Outlook(this, settings, knownPaths, disk, here) : null;

    public void Survey(FolderTree tree, Func<int, IEnumerable<string>> knownPaths, IReadOnlyList<string> here) =>
        Surveyor?.Consider(tree, () => Itinerary.Of(knownPaths(KnownInSurvey), tree.Bounds, here), new Allowance(int.MaxValue, Budget));

    public FolderTree TreeFor(string home, Settings settings)
    {
        var tree = _trees.Find(known => known.Bounds.Home == home && known.Bounds.Settings.DiscoversLike(settings))
            ?? new FolderTree(new Bounds(home, locations.Data, settings, AsksPermission));
        _trees.Remove(tree);
        _trees.Add(tree);
        if (_trees.Count > MostTrees)
            _trees.RemoveAt(0);
        return tree;
    }
}
