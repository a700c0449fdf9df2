namespace Bookmarks.Platform;

/// <summary>The controlling terminal in raw mode, whatever stdin and stdout are. Disposing restores its mode.</summary>
public abstract class Terminal : IDisposable
{
    public const int Nothing = -1;
    public const int Closed = -2;

    public abstract (int Columns, int Rows) Size { get; }

    public static Terminal? Open() => OperatingSystem.IsWindows() ? WindowsTerminal.TryOpen() : UnixTerminal.TryOpen();

    /// <summary>One byte, so that what is typed after the last key is left for the shell; or Nothing, or Closed.</summary>
    public abstract int Read(int milliseconds);

    public abstract void Write(ReadOnlySpan<byte> bytes);

    public abstract void Dispose();
}
