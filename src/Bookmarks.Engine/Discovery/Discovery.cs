using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Finds folders that were never visited, and keeps their names in memory only. A request that needs them runs a quick scan of the nearby
/// ones; a full scan in the background covers the rest. Call its methods under the coordinator's memory lock.
/// </summary>
internal sealed class Discovery(Locations locations, TimeProvider clock)
{
    /// <summary>Configs with different roots or exclusions need separate trees. Few people use more than two configs at once.</summary>
    private const int MostTrees = 2;

    private const int KnownInFullScan = 3000;

    private readonly List<FolderTree> _trees = [];

    /// <summary>The most folders that one tree may hold.</summary>
    public int Budget { get; set; } = 100_000;

    /// <summary>The time limit for all quick scans of one request together. Only a scan of folders never listed before comes near it.</summary>
    public TimeSpan ScanTime { get; set; } = TimeSpan.FromMilliseconds(180);

    public bool AsksPermission { get; set; } = OperatingSystem.IsMacOS();

    public Scanner Scanner { get; } = new(clock, new ScanDisk(clock));

    /// <summary>Null outside the daemon.</summary>
    public BackgroundScanner? Background { get; private set; }

    public TimeProvider Clock => clock;

    /// <summary>Enables full scans, and starts the first.</summary>
    public void Begin(Settings settings, Func<int, IEnumerable<string>> knownPaths, Action<string> report)
    {
        Background = new BackgroundScanner(Scanner, clock, report);
        if (settings.Discover)
            StartFullScan(TreeFor(locations.Home, settings), knownPaths, here: []);
    }

    /// <returns>Null where the config has turned discovery off.</returns>
    public DiscoveryScope? For(Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, ShellContext here) =>
        settings.Discover ? new DiscoveryScope(this, settings, knownPaths, disk, here) : null;

    public void StartFullScan(FolderTree tree, Func<int, IEnumerable<string>> knownPaths, IReadOnlyList<string> here) =>
        Background?.StartIfDue(tree, () => ScanPlan.Of(knownPaths(KnownInFullScan), tree.Filter, here), new ScanBudget(int.MaxValue, Budget));

    public FolderTree TreeFor(string home, Settings settings)
    {
        var tree = _trees.Find(known => known.Filter.Home == home && known.Filter.Settings.DiscoversLike(settings))
            ?? new FolderTree(new ScanFilter(home, locations.Data, settings, AsksPermission));
        _trees.Remove(tree);
        _trees.Add(tree);
        if (_trees.Count > MostTrees)
            _trees.RemoveAt(0);
        return tree;
    }
}
