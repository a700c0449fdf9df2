namespace Bookmarks.Engine;

/// <summary>What the service asks of the process that hosts it, when that is a daemon.</summary>
public interface IDaemon
{
    DaemonUsers Users { get; }

    void Retire(string reason);

    /// <summary>Retires, and throws so that the request goes to a successor, if this client should be served by a newer daemon.</summary>
    void RetireIfOutdated(string client);
}
