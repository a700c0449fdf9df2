using System.Collections.Concurrent;
using System.Runtime.InteropServices;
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
    private readonly BlockingCollection<int> _typed = [];

    private WindowsTerminal(SafeFileHandle input)
    {
        _input = input;
        _ = Kernel32.GetConsoleMode(_input, out _inputMode);
        _ = Kernel32.GetConsoleMode(_output, out _outputMode);
        _ = Kernel32.SetConsoleMode(_input, TerminalInput);
        _ = Kernel32.SetConsoleMode(_output, _outputMode | TerminalOutput);
        new Thread(Pump) { IsBackground = true }.Start();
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

    public override int Read(int milliseconds) => _typed.TryTake(out var next, milliseconds) ? next : Nothing;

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

    private void Pump()
    {
        var text = new ushort[1024];
        while (Kernel32.ReadConsoleW(_input, text, text.Length, out var read, 0) != 0)
        {
            foreach (var b in Encoding.UTF8.GetBytes(MemoryMarshal.Cast<ushort, char>(text.AsSpan(0, read)).ToArray()))
                _typed.Add(b);
        }

        _typed.Add(Closed);
    }
}
