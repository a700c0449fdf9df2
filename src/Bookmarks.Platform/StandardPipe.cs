namespace Bookmarks.Platform;

/// <summary>stdout or stderr. On Unix, Console is avoided: its first use loads terminfo and switches the keypad mode.</summary>
public sealed class StandardPipe(int fd)
{
    public static StandardPipe Output { get; } = new(1);

    public static StandardPipe Error { get; } = new(2);

    public bool IsTerminal => OperatingSystem.IsWindows()
        ? !(fd == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected)
        : Invocation.Current is null && Libc.IsTerminal(fd) == 1;

    /// <summary>For a terminal. It leaves the terminal's mode alone.</summary>
    public int Columns => OperatingSystem.IsWindows() ? Console.WindowWidth : UnixTerminal.SizeOf(fd).Columns;

    /// <returns>False if the reader has gone, as <c>head</c> does.</returns>
    public bool Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (Invocation.Current is { } invocation)
                (fd == 1 ? invocation.Output : invocation.Error).Write(bytes);
            else if (!OperatingSystem.IsWindows())
                Descriptor.WriteAll(fd, bytes, "cannot write the output");
            else if (IsTerminal)
                WriteConsole(System.Text.Encoding.UTF8.GetString(bytes));
            else
                (fd == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError()).Write(bytes);
            return true;
        }
        catch (IOException e) when (e.HResult == Libc.BrokenPipe || fd == 2)
        {
            return false;
        }
    }

    private static void WriteConsole(string text)
    {
        using var console = Kernel32.OpenConsole("CONOUT$");
        _ = Kernel32.WriteConsoleW(console, text, text.Length, out _, 0);
    }
}
