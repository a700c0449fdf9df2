using System.Net.Sockets;

namespace Bookmarks.Platform;

/// <summary>A connection to the daemon's Unix socket on Windows. It is needed to reach, and so to replace, a 1.0 daemon, which has no pipe.</summary>
internal sealed class WindowsSocketTransport(Socket socket) : DaemonTransport
{
    public static WindowsSocketTransport? TryOpen(string path)
    {
        Socket? socket = null;
        try
        {
            // The constructor itself throws on a Windows without Unix sockets.
            socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            socket.Connect(EndPoint(path));
            return new WindowsSocketTransport(socket);
        }
        catch (Exception e) when (e is SocketException or PlatformNotSupportedException or ArgumentException)
        {
            socket?.Dispose();
            return null;
        }
    }

    public override void Send(ReadOnlySpan<byte> bytes, int milliseconds)
    {
        socket.SendTimeout = milliseconds;
        socket.Send(bytes, SocketFlags.None, out var error);
        if (error != SocketError.Success)
            throw new IOException($"socket: {error}");
    }

    public override int Receive(Span<byte> buffer, int milliseconds) =>
        socket.Poll(TimeSpan.FromMilliseconds(milliseconds), SelectMode.SelectRead) ? socket.Receive(buffer, SocketFlags.None, out _) : -1;

    public override void Dispose() => socket.Dispose();
}
