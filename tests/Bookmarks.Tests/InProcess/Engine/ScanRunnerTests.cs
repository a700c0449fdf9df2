using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests.InProcess;

/// <summary>A quick scan that stalls in one folder.</summary>
public sealed class ScanRunnerTests : IDisposable
{
    private readonly Scratch _home = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly ManualResetEventSlim _released = new();
    private readonly ScanRunner _runner;
    private readonly string _slow;
    private readonly string _later;

    public ScanRunnerTests()
    {
        _runner = new ScanRunner(_clock);
        _slow = _home.Dir("a-slow");
        _later = _home.Dir("b-later");
        _home.Dir("a-slow/inside");
        _home.Dir("b-later/inside");
    }

    public void Dispose()
    {
        Release();
        _released.Dispose();
        _home.Dispose();
    }

    [Fact]
    public void A_folder_that_stays_stuck_is_passed_over()
    {
        var tree = ScanHome(whenLaterIsReached: () => { });

        Assert.Null(tree.Top.Find(_slow + "/inside"));
        Assert.NotNull(tree.Top.Find(_later + "/inside"));
    }

    [Fact]
    public void A_folder_that_was_only_slow_is_scanned_after_all()
    {
        _home.Dir("a-slow/inside/deep");

        var tree = ScanHome(whenLaterIsReached: Release);

        Assert.NotNull(tree.Top.Find(_slow + "/inside/deep"));
    }

    private FolderTree ScanHome(Action whenLaterIsReached)
    {
        var roots = new WatchedRoots(path =>
        {
            if (path == _slow && !_released.IsSet)
                StallUntilReleased();
            else if (path == _later)
                whenLaterIsReached();
        });
        var tree = new FolderTree(new ScanFilter(_home.Root, _home.Root + "/data", new Settings { Roots = roots }, asksPermission: false));
        ScanRoot[] home = [new(_home.Root, ScanRootKind.Home, Depth: 3, Cost: 0)];
        Assert.True(_runner.QuickScan(tree, home, new ScanBudget(int.MaxValue, 100), TimeSpan.FromDays(1), waitsForOthers: true));
        return tree;
    }

    private void StallUntilReleased()
    {
        while (!Poll.Until(() => _runner.Hangs(_slow), milliseconds: 1))
            _clock.Advance(TimeSpan.FromMilliseconds(10));
        _released.Wait();
    }

    private void Release()
    {
        _released.Set();
        Machine.Eventually(() => !_runner.Hangs(_slow), () => "the first scan is still stuck");
    }
}
