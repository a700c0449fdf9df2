namespace Bookmarks.Platform;

/// <summary>The controlling terminal in raw mode, whatever stdin and stdout are. Disposing restores its mode.</summary>
public abstract class Terminal : IDisposable
{
    public const int Nothing = -1;
    public const int Closed = -2;

    /// <summary>Whether stdin is the controlling terminal and this process is in its foreground process group.</summary>
    public static bool IsForegroundInput =>
        OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Libc.ForegroundGroup(0) == Libc.ProcessGroup();

    /// <summary>Whether the terminal cannot move the cursor. The Windows console can, although it sets no TERM.</summary>
    public static bool IsDumb => ThisProcess.Variable("TERM") is { } name ? name == "dumb" : !OperatingSystem.IsWindows();

    public abstract (int Columns, int Rows) Size { get; }

    public static Terminal? Open() => OperatingSystem.IsWindows() ? WindowsTerminal.TryOpen() : UnixTerminal.TryOpen();

    /// <summary>
    /// Returns one byte, <see cref="Nothing"/> or <see cref="Closed"/>. It never reads ahead, so later input is left for the shell.
    /// </summary>
    public abstract int Read(int milliseconds);

    public abstract void Write(ReadOnlySpan<byte> bytes);

    public abstract void Dispose();
}
