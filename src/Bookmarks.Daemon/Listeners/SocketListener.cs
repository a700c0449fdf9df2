using System.Net.Sockets;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>The Unix socket. Accepting is asynchronous, because on macOS nothing wakes a thread that is blocked in it.</summary>
internal sealed class SocketListener(Locations locations, ConnectionSet connections, Lifecycle lifecycle, ILogger<SocketListener> logger)
    : Listener(connections, lifecycle, logger)
{
    private const int Backlog = 512;

    private readonly RunFolder _folder = RunFolder.Holding(locations.Socket);
    private Socket? _socket;
    private FileStamp _bound;

    /// <summary>Not on Windows, where older versions lack Unix sockets and the named pipe always works.</summary>
    protected override bool IsEssential => !OperatingSystem.IsWindows();

    protected override bool IsIntact => FileStamp.Of(locations.Socket, followLink: false).IsSameFile(_bound);

    public override void Dispose()
    {
        _socket?.Dispose();
        base.Dispose();
    }

    protected override void Open(CancellationToken closing)
    {
        _folder.Claim();
        _socket?.Dispose();
        File.Delete(locations.Socket);

        var socket = _socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(DaemonTransport.EndPoint(locations.Socket));
        Files.MakePrivate(locations.Socket);
        socket.Listen(Backlog);
        _bound = FileStamp.Of(locations.Socket, followLink: false);

        logger.Listening(Release.Version, locations.Socket);
        KeepAccepting(async () => Serve(await socket.AcceptAsync(closing)), closing);
    }

    protected override void Hide() => File.Delete(locations.Socket);

    protected override void Close()
    {
        // This deletes the socket's file too.
        _socket?.Dispose();
        _folder.RemoveIfEmpty();
    }

    private void Serve(Socket client)
    {
        var stream = new NetworkStream(client, ownsSocket: true);
        if (DaemonTransport.IsOwnPeer(client))
            Connections.Serve(stream, stream, seesOurMounts: DaemonTransport.SharesMounts(client));
        else
            stream.Dispose();
    }
}
