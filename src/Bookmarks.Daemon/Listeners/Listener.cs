using System.Net.Sockets;
using Bookmarks.Platform;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>Accepts clients on one kind of endpoint. It is open while the host runs, and is reopened if its files are deleted.</summary>
internal abstract class Listener(ConnectionSet connections, Lifecycle lifecycle, ILogger logger) : IHostedService, IDisposable
{
    private static readonly TimeSpan RetryTime = TimeSpan.FromMilliseconds(5);

    private CancellationTokenSource? _listening;
    private string? _lastError;
    private bool _stopped;

    protected ConnectionSet Connections => connections;

    /// <summary>Held around every call of the abstract members.</summary>
    protected Lock StateLock { get; } = new();

    /// <summary>Whether the daemon fails to start if this listener cannot open.</summary>
    protected abstract bool IsEssential { get; }

    /// <summary>Whether the files that were made by <see cref="Open"/> are still in place.</summary>
    protected abstract bool IsIntact { get; }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        KeepOpen(mayFail: !IsEssential);
        lifecycle.Inspecting += () => KeepOpen(mayFail: true);
        lifecycle.Hiding += () =>
        {
            lock (StateLock)
                Files.Try(Hide);
        };
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        lock (StateLock)
        {
            _stopped = true;
            StopListening();
            if (!lifecycle.IsOrphaned)
                Close();
        }

        return connections.DrainAsync();
    }

    public virtual void Dispose() => _listening?.Dispose();

    /// <summary>Creates the listener's files and starts accepting clients, until the token is cancelled.</summary>
    protected abstract void Open(CancellationToken closing);

    /// <summary>Removes those of the listener's files that exist.</summary>
    protected abstract void Close();

    /// <summary>Removes the file by which new clients find the listener, and goes on accepting.</summary>
    protected virtual void Hide()
    {
    }

    /// <summary>Called on an intact listener at each <see cref="Lifecycle.Inspect"/>.</summary>
    protected virtual void RemoveEndedClients()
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
                catch (Exception e) when (IsIoFailure(e) || !closing.IsCancellationRequested)
                {
                    // Log any failure and go on. Most are temporary, such as running out of descriptors. Nothing awaits this
                    // task, so an exception that escaped would silently leave every later client unanswered.
                    Report(e);
                    await Task.Delay(RetryTime, connections.Clock, closing);
                }
            }
        },
        closing);

    private static bool IsIoFailure(Exception e) => e is SocketException or PlatformNotSupportedException || Files.IsFailure(e);

    private void KeepOpen(bool mayFail)
    {
        lock (StateLock)
        {
            try
            {
                if (_stopped)
                    return;
                if (_listening is not null && IsIntact)
                    RemoveEndedClients();
                else
                    Reopen();
            }
            catch (Exception e) when (mayFail && IsIoFailure(e))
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

    private void Report(Exception error)
    {
        var hasNoSockets = error is SocketException { SocketErrorCode: SocketError.AddressFamilyNotSupported };
        var details = IsIoFailure(error) ? error.Message : error.ToString();
        var reason = hasNoSockets ? "this system has no Unix sockets" : details;
        if (Interlocked.Exchange(ref _lastError, reason) != reason)
            logger.CannotListen(GetType().Name, reason);
    }
}
