namespace Bookmarks.Platform;

internal sealed class UnixTerminal : Terminal
{
    private readonly int _fd;

    /// <summary>A termios struct. Only the C library looks inside, so its layout does not matter.</summary>
    private readonly byte[] _savedMode = new byte[256];

    private UnixTerminal(int fd)
    {
        _fd = fd;
        _ = Libc.GetTerminalMode(fd, _savedMode);
        var raw = _savedMode.ToArray();
        Libc.MakeRaw(raw);
        _ = Libc.SetTerminalMode(fd, 0, raw);
    }

    public override (int Columns, int Rows) Size => SizeOf(_fd);

    public static (int Columns, int Rows) SizeOf(int fd)
    {
        Span<ushort> size = stackalloc ushort[4];
        return Libc.GetWindowSize(fd, size) == 0 && size[0] > 0 && size[1] > 0 ? (size[1], size[0]) : (80, 24);
    }

    public static UnixTerminal? TryOpen() =>
        Libc.Open(Libc.Text("/dev/tty"), Libc.ReadWrite | Libc.CloseOnExec) is >= 0 and var fd ? new UnixTerminal(fd) : null;

    public override int Read(int milliseconds)
    {
        // select, because poll does not work on a terminal on macOS.
        Span<int> readable = stackalloc int[Math.Max(32, (_fd / 32) + 2)];
        readable.Clear();
        readable[_fd / 32] = 1 << (_fd % 32);
        if (Libc.Select(_fd + 1, readable, 0, 0, [milliseconds / 1000, milliseconds % 1000 * 1000]) <= 0)
            return Nothing;

        Span<byte> one = stackalloc byte[1];
        return Libc.Read(_fd, one, 1) == 1 ? one[0] : Closed;
    }

    public override void Write(ReadOnlySpan<byte> bytes) => Descriptor.WriteAll(_fd, bytes, "terminal");

    public override void Dispose() => _ = Libc.SetTerminalMode(_fd, 0, _savedMode);
}
