using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;
using Microsoft.VisualStudio.Threading;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>The open connections of one entrance, each with a server of its own. Thread-safe.</summary>
internal sealed class ConnectionSet(IBookmarksApi api, Lifecycle lifecycle, TimeProvider clock, ILogger<ConnectionSet> logger)
{
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private static readonly JsonRpcError Crowded = new()
    {
        RequestId = RequestId.Null,
        Error = new() { Code = (JsonRpcErrorCode)ErrorCode.Crowded, Message = $"too many connections; the limit is {WireLimits.Connections}" },
    };

    private readonly Lock _gate = new();

    /// <summary>Each connection, with the task that completes when it has ended.</summary>
    private readonly Dictionary<Connection, Task> _open = [];

    public TimeProvider Clock => clock;

    /// <summary>Serves a client until it leaves or is closed, and then disposes of its streams.</summary>
    public (Connection Connection, Task Ended) Serve(Stream input, Stream output, bool seesOurMounts = true)
    {
        var connection = new Connection(input, output, clock);
        var server = new RpcServer(connection, api, lifecycle, logger) { ClientSeesOurMounts = seesOurMounts };
        Admit(connection, server.Completion)?.Close(Crowded);
        server.StartListening();
        return (connection, ForgetOnceEndedAsync(connection, server));
    }

    /// <summary>Closes every connection, and gives the requests under way a moment to get their answers.</summary>
    public async Task DrainAsync()
    {
        Dictionary<Connection, Task> open;
        lock (_gate)
            open = new(_open);
        foreach (var connection in open.Keys)
            connection.Close();
        await Task.WhenAll(open.Values).WaitAsync(DrainTime, clock).NoThrowAwaitable();
    }

    /// <summary>At the cap the longest-silent connection makes room, so that idle clients cannot lock a shell out.</summary>
    /// <returns>The connection that has to go, if any.</returns>
    private Connection? Admit(Connection connection, Task ended)
    {
        lock (_gate)
        {
            _open.Add(connection, ended);
            if (_open.Count <= WireLimits.Connections)
                return null;

            var surplus = _open.Keys.Where(open => !open.IsAnswering).MinBy(open => open.LastHeard) ?? connection;
            _open.Remove(surplus);
            return surplus;
        }
    }

    private async Task ForgetOnceEndedAsync(Connection connection, RpcServer server)
    {
        using (server)
            await server.Completion.NoThrowAwaitable();
        lock (_gate)
            _open.Remove(connection);
    }
}
