using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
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
        _scanner = new BackgroundScanner(new Scanner(Me.Clock, new ScanDisk(Me.Clock)), _clock, Assert.Fail);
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
        var disk = new ScanDisk(Me.Clock) { Lister = (path, _) => path == broken ? throw new InvalidOperationException("a bug") : FolderListing.Of(path, []) };
        Folder.Steps(unreached).Aggregate(_tree.Top, _tree.Enter).Kind = FolderKind.Plain;
        var reports = new List<string>();

        await ScanHome(new BackgroundScanner(new Scanner(Me.Clock, disk), _clock, reports.Add), _tree, depth: 2, Budget);

        Assert.Contains("a bug", Assert.Single(reports));
        Assert.NotNull(_tree.Top.Find(unreached));
        Assert.False(_tree.IsWarm);
    }

    private Task ScanIfDue() => ScanHome(_scanner, _tree, depth: 1, Budget);

    private Task ScanHome(BackgroundScanner scanner, FolderTree tree, int depth, int folders)
    {
        var home = new ScanRoot(Me.Home, ScanRootKind.Home, depth, Cost: 0);
        scanner.StartIfDue(tree, () => [home], new ScanBudget(int.MaxValue, folders));
        return scanner.Done;
    }
}
