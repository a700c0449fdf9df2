using System.Net.Sockets;
using Bookmarks.Platform;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>A way in for clients. It is open while the host runs, and is opened anew if its files are deleted.</summary>
internal abstract class Listener(ConnectionSet connections, Lifecycle lifecycle, ILogger logger) : IHostedService, IDisposable
{
    private static readonly TimeSpan RetryTime = TimeSpan.FromMilliseconds(5);

    private CancellationTokenSource? _listening;
    private string? _lastTrouble;
    private bool _stopped;

    protected ConnectionSet Clients => connections;

    /// <summary>Held around every call of the abstract members.</summary>
    protected Lock Gate { get; } = new();

    /// <summary>Whether the daemon is of no use without this entrance.</summary>
    protected abstract bool IsEssential { get; }

    /// <summary>Whether the files that were made by <see cref="Open"/> are still in place.</summary>
    protected abstract bool IsIntact { get; }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        KeepOpen(mayFail: !IsEssential);
        lifecycle.Inspecting += () => KeepOpen(mayFail: true);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        lock (Gate)
        {
            _stopped = true;
            StopListening();
            if (!lifecycle.IsOrphaned)
                Close();
        }

        return connections.DrainAsync();
    }

    public virtual void Dispose() => _listening?.Dispose();

    /// <summary>Makes the entrance's files and starts to accept clients, until the token is cancelled.</summary>
    protected abstract void Open(CancellationToken closing);

    /// <summary>Removes whatever there is of the entrance's files.</summary>
    protected abstract void Close();

    /// <summary>What an open entrance does at each inspection.</summary>
    protected virtual void Tidy()
    {
    }

    /// <summary>Accepts one client after another in the background.</summary>
    protected void KeepAccepting(Func<Task> acceptOne, CancellationToken closing) => _ = Task.Run(
        async () =>
        {
            while (!closing.IsCancellationRequested)
            {
                try
                {
                    await acceptOne();
                }
                catch (Exception e) when (IsTrouble(e))
                {
                    // As when the process is out of descriptors, which passes.
                    Report(e);
                    await Task.Delay(RetryTime, connections.Clock, closing);
                }
            }
        },
        closing);

    private static bool IsTrouble(Exception e) => e is SocketException or PlatformNotSupportedException || Files.IsFailure(e);

    private void KeepOpen(bool mayFail)
    {
        lock (Gate)
        {
            try
            {
                if (_stopped)
                    return;
                if (_listening is not null && IsIntact)
                    Tidy();
                else
                    Reopen();
            }
            catch (Exception e) when (mayFail && IsTrouble(e))
            {
                StopListening();
                Report(e);
            }
        }
    }

    private void Reopen()
    {
        if (_listening is not null)
        {
            StopListening();
            Close();
        }

        _listening = new CancellationTokenSource();
        Open(_listening.Token);
    }

    private void StopListening()
    {
        _listening?.Cancel();
        _listening = null;
    }

    private void Report(Exception trouble)
    {
        var hasNoSockets = trouble is SocketException { SocketErrorCode: SocketError.AddressFamilyNotSupported };
        var reason = hasNoSockets ? "this system has no Unix sockets" : trouble.Message;
        if (Interlocked.Exchange(ref _lastTrouble, reason) != reason)
            logger.CannotListen(GetType().Name, reason);
    }
}
