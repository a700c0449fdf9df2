using Bookmarks.Engine;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests.InProcess;

/// <summary>When the background walk runs again.</summary>
public class BackgroundScannerTests : InProcessTest
{
    private const int Budget = 100;

    /// <summary>Every reading takes a second, so that a survey has a length to rest for.</summary>
    private readonly FakeTimeProvider _clock = new() { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };

    private readonly BackgroundScanner _surveyor;
    private readonly FolderTree _tree;

    public BackgroundScannerTests()
    {
        _surveyor = new BackgroundScanner(new ScanRunner(Me.Clock), _clock, Assert.Fail);
        _tree = Me.Coordinator.Read(state => Me.Coordinator.Discovery.TreeFor(Me.Home, state.Settings));
    }

    [Fact]
    public async Task It_rests_after_a_survey()
    {
        await Consider();
        var fresh = Me.Dir("fresh");

        await Consider();
        Assert.Null(_tree.Top.Find(fresh));

        _clock.Advance(TimeSpan.FromMinutes(1));
        await Consider();
        Assert.NotNull(_tree.Top.Find(fresh));
    }

    [Theory]
    [InlineData(Budget / 2, false)]
    [InlineData((Budget / 2) + 1, true)]
    public async Task A_tree_that_outgrows_its_budget_ends_the_rest(int added, bool isSurveyed)
    {
        await Consider();
        var home = _tree.Top.Find(Me.Home)!;
        for (var i = 0; i < added; i++)
            _tree.Enter(home, $"gone{i}");

        // A survey lists only the folders that have changed.
        Me.Dir("fresh");

        await Consider();
        Assert.Equal(isSurveyed, home.Child("gone0") is null);
    }

    private Task Consider()
    {
        var home = new ScanRoot(Me.Home, ScanRootKind.Home, Depth: 1, Cost: 0);
        _surveyor.StartIfDue(_tree, () => [home], new ScanBudget(int.MaxValue, Budget));
        return _surveyor.Done;
    }
}
