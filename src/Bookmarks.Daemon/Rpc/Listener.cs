using System.Net.Sockets;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>
/// Accepts connections. The thread that accepts one also serves it, with blocking calls, having first made sure
/// that another is waiting for the next: a request then passes through no hand-over between threads.
/// </summary>
internal sealed class Listener(Locations locations, DispatcherPool dispatchers, ILogger<Listener> logger) : IHostedService, IDisposable
{
    private const int SpareThreads = 3;
    private const int StackBytes = 512 << 10;
    private const int DrainMilliseconds = 1000;

    /// <summary>Guards every field.</summary>
    private readonly Lock _gate = new();
    private readonly HashSet<Connection> _open = [];
    private Socket? _socket;
    private FileStamp _bound;
    private int _waiting;
    private bool _stopped;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        RebindIfLost();
        return Task.CompletedTask;
    }

    /// <summary>Lets the requests under way get their answers.</summary>
    public Task StopAsync(CancellationToken cancellationToken)
    {
        Dispose();
        Patience.Until(() => Snapshot().TrueForAll(connection => !connection.IsAnswering), DrainMilliseconds);
        return Task.CompletedTask;
    }

    public bool RebindIfLost()
    {
        lock (_gate)
        {
            if (_stopped || (_socket is not null && FileStamp.Of(locations.Socket, followLink: false).IsSameFile(_bound)))
                return false;

            _socket?.Dispose();
            _socket = null;
            _socket = Bind(locations.Socket);
            _bound = FileStamp.Of(locations.Socket, followLink: false);
            StartThread();
        }

        logger.Listening(Release.Version, locations.Socket);
        return true;
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (_stopped)
                return;
            _stopped = true;
            _socket?.Dispose();
            _socket = null;
            Files.Try(() => Directory.Delete(PathText.Parent(locations.Socket)!));
            foreach (var connection in _open)
                connection.StopReading();
        }
    }

    private static Socket Bind(string path)
    {
        var folder = PathText.Parent(path)!;
        if (!FileStamp.Of(folder, followLink: false).Exists)
            Files.CreatePrivateDirectory(folder);
        if (FileStamp.Of(folder, followLink: false) is not { IsDirectory: true, IsMine: true })
            throw new BookmarksException($"the socket's folder is not this user's own: {folder}; remove it");

        Files.MakePrivate(folder);
        File.Delete(path);
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(new UnixDomainSocketEndPoint(PathText.ToNative(path)));
        Files.MakePrivate(path);
        socket.Listen(512);
        return socket;
    }

    private List<Connection> Snapshot()
    {
        lock (_gate)
            return [.. _open];
    }

    private void StartThread()
    {
        _waiting++;
        new Thread(Serve, StackBytes) { IsBackground = true, Name = "connection" }.Start();
    }

    private void Serve()
    {
        while (Accept() is { } connection)
        {
            using (connection)
                connection.Serve(dispatchers);
            lock (_gate)
            {
                _open.Remove(connection);
                if (_waiting >= SpareThreads)
                    return;
                _waiting++;
            }
        }
    }

    private Connection? Accept()
    {
        while (Volatile.Read(ref _socket) is var listening)
        {
            var client = TryAccept(listening);
            lock (_gate)
            {
                if (client is null && _socket is not null)
                    continue;
                if (--_waiting == 0 && _socket is not null)
                    StartThread();
                return client is null ? null : Admit(new Connection(client));
            }
        }

        return null;
    }

    private static Socket? TryAccept(Socket? listening)
    {
        try
        {
            return listening?.Accept();
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // Out of descriptors, or being rebound: either passes.
            Thread.Sleep(5);
            return null;
        }
    }

    /// <summary>At the cap the longest-silent connection makes room, so that idle clients cannot lock a shell out.</summary>
    private Connection Admit(Connection connection)
    {
        if (_open.Count >= Limits.Connections)
        {
            var surplus = _open.Where(open => !open.IsAnswering).MinBy(open => open.LastHeard) ?? connection;
            surplus.Evict();
            _open.Remove(surplus);
        }

        _open.Add(connection);
        return connection;
    }
}
