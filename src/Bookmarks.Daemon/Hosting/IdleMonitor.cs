using Bookmarks.Engine;
using Microsoft.Extensions.Hosting;
using Microsoft.VisualStudio.Threading;

namespace Bookmarks.Daemon;

/// <summary>Stops the daemon when nobody uses it any more, or the config switches it off.</summary>
internal sealed class IdleMonitor(StoreCoordinator coordinator, Lifecycle lifecycle, TimeProvider clock) : BackgroundService
{
    /// <summary>The wait between checks while no request comes. Nothing tells the daemon that a shell has ended.</summary>
    private const int LongestSleepSeconds = 15;

    private static readonly TimeSpan DebounceTime = TimeSpan.FromSeconds(1);

    /// <summary>Time for the listeners to accept a client that connected just before the daemon hid.</summary>
    private static readonly TimeSpan LastCallTime = TimeSpan.FromMilliseconds(100);

    private readonly AsyncAutoResetEvent _called = new();

    /// <summary>Checks once, and returns whether the daemon is now stopping.</summary>
    public async Task<bool> RetireIfUnneededAsync(CancellationToken stopping)
    {
        var need = lifecycle.Users.Assess(coordinator);
        if (need == DaemonNeed.Needed)
            return false;

        // Hide first, and then check again. A client either cannot connect, and so has sent nothing, or is counted and served.
        lifecycle.Hide();
        await Task.Delay(LastCallTime, clock, stopping);
        need = lifecycle.Users.Assess(coordinator);
        if (need == DaemonNeed.Needed)
        {
            lifecycle.Reappear();
            return false;
        }

        lifecycle.Retire(need == DaemonNeed.Idle ? "no shell or client uses it" : "the config says daemon = false");
        return true;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        lifecycle.Users.Called += _called.Set;
        await Task.Delay(DebounceTime, clock, stoppingToken);
        while (!await RetireIfUnneededAsync(stoppingToken))
        {
            await SleepAsync(stoppingToken);
            await Task.Delay(DebounceTime, clock, stoppingToken);
        }
    }

    /// <summary>A request ends the sleep, because it may name another config.</summary>
    private async Task SleepAsync(CancellationToken stopping)
    {
        var idleSeconds = lifecycle.Users.Settings.DaemonIdleSeconds;
        var seconds = idleSeconds is > 0 and < LongestSleepSeconds ? idleSeconds : LongestSleepSeconds;
        using var timeUp = new CancellationTokenSource(TimeSpan.FromSeconds(seconds), clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, stopping);
        await _called.WaitAsync(either.Token).NoThrowAwaitable();
    }
}
