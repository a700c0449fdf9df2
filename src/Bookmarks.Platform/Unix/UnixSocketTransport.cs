using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Plain system calls: the runtime's Socket class costs a short-lived process a millisecond to set up.</summary>
internal sealed class UnixSocketTransport(int fd) : DaemonTransport
{
    private const int Unix = 1;
    private const int Stream = 1;

    public override bool PeerSeesOurMounts => SharesMounts(fd);

    public override bool PeerIsInContainer => !PeerSeesOurMounts && Peer(fd)?.Pid > 0 && Processes.HasMountsOfInit();

    public static UnixSocketTransport? TryOpen(string path)
    {
        var fd = Libc.Socket(Unix, OperatingSystem.IsLinux() ? Stream | Libc.CloseOnExec : Stream, 0);
        if (fd < 0)
            return null;

        // Connect without blocking. A blocking connect waits for ever once a frozen daemon's backlog is full.
        _ = Libc.SetNonBlocking(fd, 1);
        byte[] family = OperatingSystem.IsLinux() ? BitConverter.GetBytes((short)Unix) : [0, Unix];
        byte[] address = [.. family, .. RawText.Encode(path), 0];
        if (Libc.Connect(fd, address, address.Length) == 0 && IsOwnPeer(fd))
            return new UnixSocketTransport(fd);
        _ = Libc.Close(fd);
        return null;
    }

    public static bool IsOwnPeer(int fd) => Peer(fd)?.User == Libc.UserId();

    public static bool SharesMounts(int fd) => Processes.SeesOurMounts(Peer(fd)?.Pid ?? 0);

    public override void Send(ReadOnlySpan<byte> bytes, int milliseconds) => Descriptor.WriteAll(fd, bytes, "socket", milliseconds);

    public override int Receive(Span<byte> buffer, int milliseconds) =>
        Descriptor.Wait(fd, write: false, milliseconds) ? (int)Math.Max(0, Libc.Read(fd, buffer, buffer.Length)) : -1;

    public override void Dispose() => _ = Libc.Close(fd);

    /// <summary>SO_PEERCRED on Linux, LOCAL_PEERCRED on macOS. The user is the second field of both; only Linux has the pid in the first.</summary>
    private static (int Pid, uint User)? Peer(int fd)
    {
        Span<uint> credentials = stackalloc uint[32];
        var length = credentials.Length * sizeof(uint);
        var (level, name) = OperatingSystem.IsLinux() ? (1, 17) : (0, 1);
        return Libc.GetSocketOption(fd, level, name, credentials, ref length) == 0 ? ((int)credentials[0], credentials[1]) : null;
    }
}
