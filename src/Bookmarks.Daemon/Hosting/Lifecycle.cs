using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StreamJsonRpc;

namespace Bookmarks.Daemon;

/// <summary>Decides when the daemon stops. Thread-safe.</summary>
internal sealed class Lifecycle(IHostApplicationLifetime host, HeldLock runLock, DaemonUsers users, ILogger<Lifecycle> logger) : IDaemon
{
    private readonly FileStamp _executable = FileStamp.Of(ThisProcess.Executable);
    private volatile bool _isOrphaned;
    private volatile bool _isHidden;

    /// <summary>Raised when listeners should check that their files still exist. Never raised once the daemon is orphaned.</summary>
    public event Action? Inspecting;

    /// <summary>Raised when listeners should remove the files by which clients find them, and still serve those who have come.</summary>
    public event Action? Hiding;

    public DaemonUsers Users => users;

    /// <summary>
    /// Whether the data directory has been moved, deleted or restored from a copy. Another daemon may own that path now, so an orphaned
    /// daemon touches nothing there, not even to clean up.
    /// </summary>
    public bool IsOrphaned
    {
        get
        {
            if (!_isOrphaned && !runLock.IsInPlace)
                _isOrphaned = true;
            return _isOrphaned;
        }
    }

    public void Inspect()
    {
        if (IsOrphaned)
            StopHost();
        else if (!_isHidden)
            Inspecting?.Invoke();
    }

    /// <summary>Lets no more clients find the daemon, until <see cref="Reappear"/>.</summary>
    public void Hide()
    {
        _isHidden = true;
        if (!IsOrphaned)
            Hiding?.Invoke();
    }

    public void Reappear()
    {
        _isHidden = false;
        Inspect();
    }

    public void Retire(string reason)
    {
        logger.Stopping(reason);
        StopHost();
    }

    /// <summary>
    /// Stops the daemon and throws if the client is newer or the executable has been replaced. An older client is served, so that two
    /// installed versions never keep restarting each other's daemon.
    /// </summary>
    public void RetireIfOutdated(string client)
    {
        if (WhyOutdated(client) is not { } reason)
            return;
        Retire(reason);
        throw RetiringError(reason);
    }

    /// <summary>If the daemon is orphaned, stops it and throws the error that makes the client start a new daemon.</summary>
    public void RetireIfOrphaned()
    {
        if (!IsOrphaned)
            return;
        StopHost();
        throw RetiringError("the data directory was moved or replaced");
    }

    private static LocalRpcException RetiringError(string reason) => new(reason) { ErrorCode = ErrorCode.Retiring };

    private string? WhyOutdated(string client)
    {
        if (Release.IsOlderThan(client))
            return $"making way for version {client}";

        var now = FileStamp.Of(ThisProcess.Executable);
        var isReplaced = now.Exists && (now.Inode != _executable.Inode || now.Modified != _executable.Modified);
        return isReplaced ? "the executable was replaced" : null;
    }

    /// <summary>Stops the host from another thread. This thread may be answering a request, which the stopping host waits for.</summary>
    private void StopHost() => _ = Task.Run(host.StopApplication);
}
