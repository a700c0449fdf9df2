using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>One shell's scan of the disk keeps no other shell waiting.</summary>
public class ScanLockTests : InProcessTest
{
    [Fact]
    public async Task A_known_jump_is_answered_while_another_request_is_scanning()
    {
        Me.Given("w/shop=20");
        using var clock = new PausingClock();
        using var coordinator = new StoreCoordinator(Me.Locations, clock);
        var api = new BookmarksService(coordinator, Me.Locations, clock);
        JumpResult Jump(string word) => api.Jump(new JumpRequest { Words = [word], Cwd = Me.Home, Session = word });

        clock.PauseOnceWhen(() => Environment.StackTrace.Contains(nameof(DiscoveryScope.RunPendingScan)));
        var miss = Task.Run(() => Assert.Throws<BookmarksException>(() => Jump("nothing")));
        Machine.Eventually(() => clock.IsPaused, () => "the miss never scanned");
        try
        {
            var known = await Task.Run(() => Jump("shop")).WaitAsync(TimeSpan.FromSeconds(30));
            Assert.Equal(Me.At("w/shop"), known.Path);
        }
        finally
        {
            clock.Resume();
            await miss;
        }
    }

    [Fact]
    public void A_request_is_decided_again_only_if_its_scan_finds_a_change()
    {
        var pipeline = new RequestPipeline(Me.Coordinator, Me.Home, Me.Clock, daemon: null);
        int Decisions()
        {
            var count = 0;
            pipeline.Search(Me.Fill(new Request()), (_, _, scope) =>
            {
                count++;
                return scope!.Look(Thoroughness.Thorough, below: null);
            });
            return count;
        }

        Machine.Eventually(() => Decisions() == 1, () => "an unchanged disk still costs a second decision");
        Me.Dir("fresh");
        Assert.Equal(2, Decisions());
    }

    /// <summary>Blocks the first thread that reads the clock while a condition is true.</summary>
    private sealed class PausingClock : TimeProvider, IDisposable
    {
        private readonly ManualResetEventSlim _resumed = new();
        private Func<bool> _condition = () => false;
        private int _pauses;

        public bool IsPaused => Volatile.Read(ref _pauses) > 0;

        public void PauseOnceWhen(Func<bool> condition) => _condition = condition;

        public void Resume() => _resumed.Set();

        public override long GetTimestamp()
        {
            if (_condition() && Interlocked.Increment(ref _pauses) == 1)
                _resumed.Wait();
            return base.GetTimestamp();
        }

        public void Dispose() => _resumed.Dispose();
    }
}
