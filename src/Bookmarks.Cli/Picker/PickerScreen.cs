using System.Runtime.InteropServices;
using System.Text;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// The terminal lines that the picker draws on. Between frames the cursor rests on the first line, so all cursor
/// movement is relative and survives scrolling and resizing. Thread-safe, because a signal handler may close the screen.
/// </summary>
internal sealed class PickerScreen : IDisposable
{
    private const string PasteOn = "\e[?2004s\e[?2004h";
    private const string PasteOff = "\e[?2004l\e[?2004r";

    /// <summary>In two steps: tmux saves a screen that is erased from its top left corner to the scrollback.</summary>
    private const string Erase = "\r\e[2K\n\e[J\e[A";

    private readonly Lock _gate = new();
    private readonly Terminal _terminal;
    private readonly bool _belowPrompt;
    private readonly List<PosixSignalRegistration> _signals = [];
    private (int, int) _size;
    private bool _resized;
    private bool _closed;
    private string _shown = "";

    /// <param name="height">How many lines to make room for; at least two.</param>
    /// <param name="belowPrompt">The cursor is on a command line, which has to stay as it is.</param>
    public PickerScreen(Terminal terminal, int height, bool belowPrompt)
    {
        (_terminal, _belowPrompt, _size) = (terminal, belowPrompt, terminal.Size);
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT })
            _signals.Add(PosixSignalRegistration.Create(signal, _ => Close()));
        if (!OperatingSystem.IsWindows())
            _signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTSTP, context => context.Cancel = true));

        // Scroll first, so that the saved position of the cursor stays true.
        var below = height - (belowPrompt ? 0 : 1);
        Write($"{new string('\n', below)}\e[{below}A{(belowPrompt ? "\e7\e[B" : "")}{PasteOn}");
    }

    public void Show(Frame frame)
    {
        var size = _terminal.Size;
        var lines = string.Join("\e[K\r\n", frame.Lines);
        var text = $"\e[?25l\e[?7l\r{lines}\e[J\e[{frame.Lines.Count - 1}A\e[{frame.Cursor + 1}G\e[?7h\e[?25h";
        if (text == _shown && size == _size)
            return;

        // A terminal rewraps the rows when it is resized. Unless they are erased, it joins them again at the next resize.
        Write(size == _size ? text : Erase + text);
        (_resized, _size, _shown) = (_resized || size != _size, size, text);
    }

    public void Dispose()
    {
        Close();
        _signals.ForEach(signal => signal.Dispose());
    }

    private void Close()
    {
        lock (_gate)
        {
            Write($"{Erase}{PasteOff}{(!_belowPrompt ? "" : _resized ? "\e[A" : "\e8")}");
            if (!_closed)
                _terminal.Dispose();
            _closed = true;
        }
    }

    private void Write(string text)
    {
        lock (_gate)
        {
            if (!_closed)
                Files.Try(() => _terminal.Write(Encoding.UTF8.GetBytes(text)));
        }
    }
}
