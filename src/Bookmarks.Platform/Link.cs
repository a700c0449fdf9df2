using System.Net.Sockets;

namespace Bookmarks.Platform;

/// <summary>The client's end of a local socket, on which no call waits for ever.</summary>
public abstract class Link : IDisposable
{
    /// <summary>Null unless a process of this same user listens there.</summary>
    public static Link? Open(string path) => OperatingSystem.IsWindows() ? WindowsLink.TryOpen(path) : UnixLink.TryOpen(path);

    /// <summary>On Windows the folder's access list is the only guard.</summary>
    public static bool IsOwnPeer(Socket socket) => OperatingSystem.IsWindows() || UnixLink.IsOwnPeer((int)socket.Handle);

    /// <exception cref="IOException">The peer is gone, or took nothing for that long.</exception>
    public abstract void Send(ReadOnlySpan<byte> bytes, int milliseconds);

    /// <returns>The number of bytes, 0 once the peer is gone, or -1 if nothing came in time.</returns>
    public abstract int Receive(Span<byte> buffer, int milliseconds);

    public abstract void Dispose();
}
