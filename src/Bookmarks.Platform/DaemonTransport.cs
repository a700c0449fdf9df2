using System.Net.Sockets;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The client's end of a local socket or pipe, on which no call waits for ever.</summary>
public abstract class DaemonTransport : IDisposable
{
    /// <summary>False if the daemon, or this process, is in a container, so that the daemon cannot judge this process's paths.</summary>
    public virtual bool PeerSeesOurMounts => true;

    /// <summary>
    /// Whether the daemon is in a container and this process is on its host. It is never true in both directions: a container either
    /// cannot see the host's processes, or shares process 1 with the host and has other mounts than that.
    /// </summary>
    public virtual bool PeerIsInContainer => false;

    /// <summary>
    /// Null unless a process of the same user listens there. On Windows the named pipe is tried first, and then the socket, which is all
    /// that a 1.0 daemon has.
    /// </summary>
    public static DaemonTransport? Open(string socket)
    {
        if (!OperatingSystem.IsWindows())
            return UnixSocketTransport.TryOpen(socket);
        return WindowsPipeTransport.TryOpen(PipeNameFile(socket)) ?? (DaemonTransport?)WindowsSocketTransport.TryOpen(socket);
    }

    /// <summary>The file in which a daemon on Windows leaves the name of its pipe.</summary>
    public static string PipeNameFile(string socket) => PathText.Join(PathText.Parent(socket)!, "bm.pipe");

    public static UnixDomainSocketEndPoint EndPoint(string socket) => new(PathText.ToNative(socket));

    /// <summary>Whether the peer runs as this user. Windows has no such check, and relies on the access list of the socket's folder.</summary>
    public static bool IsOwnPeer(Socket socket) => OperatingSystem.IsWindows() || UnixSocketTransport.IsOwnPeer((int)socket.Handle);

    public static bool SharesMounts(Socket socket) => OperatingSystem.IsWindows() || UnixSocketTransport.SharesMounts((int)socket.Handle);

    /// <exception cref="IOException">The peer is gone, or accepted no data in time.</exception>
    public abstract void Send(ReadOnlySpan<byte> bytes, int milliseconds);

    /// <returns>The number of bytes, 0 once the peer is gone, or -1 if nothing came in time.</returns>
    public abstract int Receive(Span<byte> buffer, int milliseconds);

    public abstract void Dispose();
}
