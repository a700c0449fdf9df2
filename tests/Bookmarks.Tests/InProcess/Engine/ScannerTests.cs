using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests.InProcess;

/// <summary>The one worker that scans: which scan goes first, and what happens when it stalls in a folder.</summary>
public sealed class ScannerTests : IDisposable
{
    private readonly Scratch _home = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly ManualResetEventSlim _released = new();
    private readonly Scanner _scanner;
    private readonly FolderTree _tree;
    private readonly string _slow;
    private readonly string _later;
    private Action _whileListingSlow;
    private Action _whileListingLater = () => { };

    public ScannerTests()
    {
        _scanner = new Scanner(_clock, new ScanDisk(_clock) { Lister = List });
        _tree = new FolderTree(new ScanFilter(_home.Root, _home.Root + "/data", Settings.Default, asksPermission: false));
        _slow = _home.Dir("a-slow");
        _later = _home.Dir("b-later");
        _home.Dir("a-slow/inside/deep");
        _home.Dir("b-later/inside");
        _whileListingSlow = StallUntilReleased;
    }

    public void Dispose()
    {
        Release();
        _scanner.Stop();
        _released.Dispose();
        _home.Dispose();
    }

    [Fact]
    public void A_folder_that_stays_stuck_is_passed_over_and_its_worker_writes_nothing_later()
    {
        QuickScan(_home.Root);
        Release();

        Assert.Null(_tree.Top.Find(_slow + "/inside"));
        Assert.NotNull(_tree.Top.Find(_later + "/inside"));
    }

    [Fact]
    public void A_folder_that_was_only_slow_is_scanned_after_all()
    {
        _whileListingLater = Release;

        QuickScan(_home.Root);

        Assert.NotNull(_tree.Top.Find(_slow + "/inside/deep"));
    }

    [Fact]
    public void A_folder_that_is_always_slow_gets_longer_the_second_time()
    {
        QuickScan(_home.Root);
        Release();
        var wasAbandoned = true;
        _whileListingSlow = () =>
        {
            _clock.Advance(TimeSpan.FromSeconds(1));
            wasAbandoned = _scanner.Disk.AbandonStuckCall();
            if (wasAbandoned)
                _scanner.Stop();
        };

        QuickScan(_home.Root);

        Assert.False(wasAbandoned);
        Assert.NotNull(_tree.Top.Find(_slow + "/inside/deep"));
    }

    [Fact]
    public async Task A_full_scan_that_is_stuck_holds_up_no_quick_scan_and_then_ends()
    {
        using var isStuck = new ManualResetEventSlim();
        _whileListingSlow = () =>
        {
            isStuck.Set();
            StallUntilReleased();
        };
        var full = Job(_home.Root) with { IsFull = true };
        _scanner.Enqueue(full);
        isStuck.Wait();

        QuickScan(_later);

        Assert.True(await full.Done.Task);
        Assert.NotNull(_tree.Top.Find(_later + "/inside"));
    }

    [Fact]
    public async Task The_full_scan_gives_way_to_a_quick_scan_before_its_next_folder()
    {
        var (full, quick) = (Job(_home.Root) with { IsFull = true }, Job(_home.Dir("c/near")));
        var wasServedFirst = false;
        _whileListingSlow = () => _scanner.Enqueue(quick);
        _whileListingLater = () => wasServedFirst = quick.IsOver;

        _scanner.Enqueue(full);
        await full.Done.Task;

        Assert.True(wasServedFirst);
    }

    private FolderListing? List(string path, int limitFactor)
    {
        if (path == _slow)
            _whileListingSlow();
        else if (path == _later)
            _whileListingLater();
        return FolderListing.Of(path, ScanFilter.Markers, limitFactor);
    }

    private ScanJob Job(string root) => new(_tree, [new ScanRoot(root, ScanRootKind.Home, Depth: 3, Cost: 0)], new ScanBudget(int.MaxValue, 100));

    private void QuickScan(string root) => Assert.True(_scanner.QuickScan(Job(root), TimeSpan.FromDays(1), waitsForOthers: true));

    private void StallUntilReleased()
    {
        if (_released.IsSet)
            return;

        _clock.Advance(TimeSpan.FromMilliseconds(50));
        _released.Wait();
    }

    private void Release()
    {
        _released.Set();
        Machine.Eventually(() => !_scanner.Disk.Hangs(_slow), () => "the first scan is still stuck");
    }
}
