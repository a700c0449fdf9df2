using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StreamJsonRpc;

namespace Bookmarks.Daemon;

/// <summary>The reasons for which a daemon ends. Thread-safe.</summary>
internal sealed class Lifecycle(IHostApplicationLifetime host, HeldLock runLock, ILogger<Lifecycle> logger) : IDaemon
{
    private readonly FileStamp _executable = FileStamp.Of(ThisProcess.Executable);
    private volatile bool _isOrphaned;

    /// <summary>Raised when files may have been deleted, in a data directory that is still this daemon's.</summary>
    public event Action? Inspecting;

    /// <summary>
    /// The data directory has been moved, deleted or restored from a copy. Whatever is at its path may be a successor's,
    /// so from then on nothing there is touched, not even to clean up.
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
        else
            Inspecting?.Invoke();
    }

    public void Retire(string reason)
    {
        logger.Stopping(reason);
        StopHost();
    }

    /// <summary>
    /// Ends for a newer client, or once its own file has been replaced. An older client is served as it is, so
    /// two installed versions never take turns restarting each other.
    /// </summary>
    public void RetireIfOutdated(string client)
    {
        if (WhyOutdated(client) is not { } reason)
            return;
        Retire(reason);
        throw AskASuccessor(reason);
    }

    /// <summary>Ends, and throws so that the request goes to a successor, if this daemon is orphaned.</summary>
    public void RetireIfOrphaned()
    {
        if (!IsOrphaned)
            return;
        StopHost();
        throw AskASuccessor("the data directory was moved or replaced");
    }

    private static LocalRpcException AskASuccessor(string reason) => new(reason) { ErrorCode = ErrorCode.Retiring };

    private string? WhyOutdated(string client)
    {
        if (Release.IsOlderThan(client))
            return $"making way for version {client}";

        var now = FileStamp.Of(ThisProcess.Executable);
        var isReplaced = now.Exists && (now.Inode != _executable.Inode || now.Modified != _executable.Modified);
        return isReplaced ? "the executable was replaced" : null;
    }

    /// <summary>Not on this thread, which may be answering a request that the host waits for as it stops.</summary>
    private void StopHost() => _ = Task.Run(host.StopApplication);
}
