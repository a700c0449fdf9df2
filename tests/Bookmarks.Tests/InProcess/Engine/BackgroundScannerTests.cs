using Bookmarks.Core;
using Bookmarks.Engine;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests.InProcess;

/// <summary>When a full scan runs, and what follows it.</summary>
public class BackgroundScannerTests : InProcessTest
{
    private const int Budget = 100;

    /// <summary>Advances a second at every reading, so that a scan takes time and has a cooldown.</summary>
    private readonly FakeTimeProvider _clock = new() { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };

    private readonly BackgroundScanner _scanner;
    private readonly FolderTree _tree;

    public BackgroundScannerTests()
    {
        _scanner = new BackgroundScanner(new ScanRunner(Me.Clock), _clock, Assert.Fail);
        _tree = Me.Coordinator.Read(state => Me.Coordinator.Discovery.TreeFor(Me.Home, state.Settings));
    }

    [Fact]
    public async Task No_full_scan_starts_during_the_cooldown()
    {
        await ScanIfDue();
        var fresh = Me.Dir("fresh");

        await ScanIfDue();
        Assert.Null(_tree.Top.Find(fresh));

        _clock.Advance(TimeSpan.FromMinutes(1));
        await ScanIfDue();
        Assert.NotNull(_tree.Top.Find(fresh));
    }

    [Theory]
    [InlineData(Budget / 2, false)]
    [InlineData((Budget / 2) + 1, true)]
    public async Task A_tree_that_outgrows_its_budget_ends_the_cooldown(int added, bool isScanned)
    {
        await ScanIfDue();
        var home = _tree.Top.Find(Me.Home)!;
        for (var i = 0; i < added; i++)
            _tree.Enter(home, $"gone{i}");

        // A full scan lists only the folders that have changed.
        Me.Dir("fresh");

        await ScanIfDue();
        Assert.Equal(isScanned, home.Child("gone0") is null);
    }

    [Fact]
    public async Task A_scan_that_throws_is_reported_and_leaves_the_tree_as_it_was()
    {
        var (broken, unreached) = (Me.Dir("a-broken"), Me.Dir("b/unreached"));
        var tree = TreeThatCalls(path => _ = path == broken ? throw new InvalidOperationException("a bug") : 0);
        Folder.Steps(unreached).Aggregate(tree.Top, tree.Enter).Kind = FolderKind.Plain;
        var reports = new List<string>();

        await ScanHome(new BackgroundScanner(new ScanRunner(Me.Clock), _clock, reports.Add), tree, depth: 2, Budget);

        Assert.Contains("a bug", Assert.Single(reports));
        Assert.NotNull(tree.Top.Find(unreached));
        Assert.False(tree.IsWarm);
    }

    [Fact]
    public async Task The_scan_runs_at_low_priority_and_the_garbage_collection_does_not()
    {
        const int folders = 2000;
        for (var i = 0; i < folders; i++)
            Me.Dir($"many{i}");
        var usual = Niceness();
        int? ofScan = null;
        int? ofCollection = null;
        var scanner = new BackgroundScanner(new ScanRunner(Me.Clock), _clock, Assert.Fail) { CollectGarbage = () => ofCollection = Niceness() };

        await ScanHome(scanner, TreeThatCalls(_ => ofScan ??= Niceness()), depth: 2, 2 * folders);

        Assert.InRange(ofScan!.Value, 10, 19);
        Assert.Equal(usual, ofCollection);
    }

    /// <summary>The nice value of the calling thread, which is the 17th field after the thread's name.</summary>
    private static int Niceness() => int.Parse(File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ')[16]);

    private FolderTree TreeThatCalls(Action<string> onFolder) =>
        new(new ScanFilter(Me.Home, Me.Locations.Data, new Settings { Roots = new WatchedRoots(onFolder) }, asksPermission: false));

    private Task ScanIfDue() => ScanHome(_scanner, _tree, depth: 1, Budget);

    private Task ScanHome(BackgroundScanner scanner, FolderTree tree, int depth, int folders)
    {
        var home = new ScanRoot(Me.Home, ScanRootKind.Home, depth, Cost: 0);
        scanner.StartIfDue(tree, () => [home], new ScanBudget(int.MaxValue, folders));
        return scanner.Done;
    }
}
