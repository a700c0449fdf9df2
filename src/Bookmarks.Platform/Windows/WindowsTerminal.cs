using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Bookmarks.Platform;

/// <summary>The Windows console in virtual-terminal mode, where it speaks the same sequences as a Unix terminal.</summary>
internal sealed class WindowsTerminal : Terminal
{
    private const uint TerminalInput = 0x200;
    private const uint TerminalOutput = 0x1 | 0x4 | 0x8;

    private readonly SafeFileHandle _input;
    private readonly SafeFileHandle _output = Kernel32.OpenConsole("CONOUT$");
    private readonly uint _inputMode;
    private readonly uint _outputMode;
    private readonly Queue<byte> _typed = [];

    /// <summary>Keeps the first half of a surrogate pair, which arrives as a key of its own.</summary>
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();

    private WindowsTerminal(SafeFileHandle input)
    {
        _input = input;
        _ = Kernel32.GetConsoleMode(_input, out _inputMode);
        _ = Kernel32.GetConsoleMode(_output, out _outputMode);
        _ = Kernel32.SetConsoleMode(_input, TerminalInput);
        _ = Kernel32.SetConsoleMode(_output, _outputMode | TerminalOutput);
    }

    public override (int Columns, int Rows) Size
    {
        get
        {
            // Fields 5 to 8 are the window's left, top, right and bottom.
            Span<short> info = stackalloc short[11];
            return Kernel32.GetConsoleScreenBufferInfo(_output, info) == 0 ? (80, 24) : (info[7] - info[5] + 1, info[8] - info[6] + 1);
        }
    }

    public static WindowsTerminal? TryOpen() => Kernel32.OpenConsole("CONIN$") is { IsInvalid: false } input ? new WindowsTerminal(input) : null;

    /// <summary>Waits for an event before reading it. A read left pending would consume keys meant for the shell.</summary>
    public override int Read(int milliseconds)
    {
        var deadline = Environment.TickCount64 + milliseconds;
        while (_typed.Count == 0)
        {
            if (Kernel32.WaitForSingleObject(_input, (uint)Math.Max(0, deadline - Environment.TickCount64)) == Kernel32.WaitTimedOut)
                return Nothing;
            if (Kernel32.ReadConsoleInputW(_input, out var inputEvent, 1, out _) == 0)
                return Closed;
            if (inputEvent.IsText)
                Enqueue((char)inputEvent.Character, inputEvent.Repeats);
        }

        return _typed.Dequeue();
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        _ = Kernel32.WriteConsoleW(_output, text, text.Length, out _, 0);
    }

    public override void Dispose()
    {
        _ = Kernel32.SetConsoleMode(_input, _inputMode);
        _ = Kernel32.SetConsoleMode(_output, _outputMode);
    }

    private void Enqueue(char typed, int repeats)
    {
        var text = new string(typed, Math.Max(1, repeats));
        var bytes = new byte[Encoding.UTF8.GetMaxByteCount(text.Length)];
        var count = _encoder.GetBytes(text, bytes, flush: false);
        foreach (var next in bytes[..count])
            _typed.Enqueue(next);
    }
}
