using Bookmarks.Engine;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;
using Microsoft.VisualStudio.Threading;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>The open connections of one listener, each with its own <see cref="RpcServer"/>. Thread-safe.</summary>
internal sealed class ConnectionSet(IBookmarksApi api, Lifecycle lifecycle, TimeProvider clock, ILogger<ConnectionSet> logger)
{
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private static readonly JsonRpcError Crowded = new()
    {
        RequestId = RequestId.Null,
        Error = new() { Code = (JsonRpcErrorCode)ErrorCode.Crowded, Message = $"too many connections; the limit is {WireLimits.Connections}" },
    };

    private readonly Lock _lock = new();

    /// <summary>Each connection, with the task that completes when it has ended.</summary>
    private readonly Dictionary<Connection, Task> _open = [];

    public TimeProvider Clock => clock;

    public DaemonUsers Users => lifecycle.Users;

    /// <summary>Serves a client until it leaves or is closed, and then disposes of its streams.</summary>
    /// <param name="keepsDaemon">Whether the daemon counts as used for as long as the connection is open.</param>
    public (Connection Connection, Task Ended) Serve(Stream input, Stream output, bool seesOurMounts = true, bool keepsDaemon = true)
    {
        var connection = new Connection(input, output, clock);
        var server = new RpcServer(connection, api, lifecycle, logger) { ClientSeesOurMounts = seesOurMounts };
        Admit(connection, server.Completion)?.Close(Crowded);
        server.StartListening();
        if (keepsDaemon)
            Users.NoteConnected();
        return (connection, RemoveOnceEndedAsync(connection, server, keepsDaemon));
    }

    /// <summary>Closes every connection, and gives the requests under way a moment to get their answers.</summary>
    public async Task DrainAsync()
    {
        Dictionary<Connection, Task> open;
        lock (_lock)
            open = new(_open);
        foreach (var connection in open.Keys)
            connection.Close();
        await Task.WhenAll(open.Values).WaitAsync(DrainTime, clock).NoThrowAwaitable();
    }

    /// <summary>
    /// Adds a connection. Over the limit, the one that has been idle longest is evicted, so that idle clients cannot lock a shell out.
    /// </summary>
    /// <returns>The evicted connection, if any.</returns>
    private Connection? Admit(Connection connection, Task ended)
    {
        lock (_lock)
        {
            _open.Add(connection, ended);
            if (_open.Count <= WireLimits.Connections)
                return null;

            var evicted = _open.Keys.Where(open => !open.IsAnswering).MinBy(open => open.LastActive) ?? connection;
            _open.Remove(evicted);
            return evicted;
        }
    }

    private async Task RemoveOnceEndedAsync(Connection connection, RpcServer server, bool keepsDaemon)
    {
        using (server)
            await server.Completion.NoThrowAwaitable();
        lock (_lock)
            _open.Remove(connection);
        if (keepsDaemon)
            Users.NoteDisconnected();
    }
}
