namespace Bookmarks.Platform;

/// <summary>The controlling terminal in raw mode, whatever stdin and stdout are. Disposing restores its mode.</summary>
public abstract class Terminal : IDisposable
{
    public const int Nothing = -1;
    public const int Closed = -2;

    /// <summary>A paste arrives in pieces, and a held key repeats. Either is taken to have ended after a pause this long.</summary>
    private const int PauseMilliseconds = 50;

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

    /// <summary>Drops the input that is waiting, and returns whether there was any. It does not wait if there is none.</summary>
    public bool DiscardInput()
    {
        var found = false;
        while (Read(found ? PauseMilliseconds : 0) is not (Nothing or Closed))
            found = true;
        return found;
    }

    public abstract void Write(ReadOnlySpan<byte> bytes);

    public abstract void Dispose();
}
