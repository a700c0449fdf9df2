using System.Net.Sockets;
using Bookmarks.Core;

namespace Bookmarks.Platform;

internal sealed class WindowsLink(Socket socket) : Link
{
    public static WindowsLink? TryOpen(string path)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(PathText.ToNative(path)));
            return new WindowsLink(socket);
        }
        catch (SocketException)
        {
            socket.Dispose();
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
