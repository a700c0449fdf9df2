using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The state of the picker or of a question, as the loop drives it.</summary>
internal interface IKeyHandler
{
    bool IsDone { get; }

    /// <summary>How long a pause after the last key means something; null if none does.</summary>
    int? PauseMilliseconds => null;

    void Handle(Key key, int pageRows);

    void HandlePause()
    {
    }

    /// <summary>Called after each frame. A key that arrived before something was drawn cannot answer it.</summary>
    void MarkDrawn();
}

/// <summary>Passes keys to the state until it is done, and draws a frame whenever no key is waiting.</summary>
internal static class PickerLoop
{
    private const int EscapeMilliseconds = 40;
    private const int PasteMilliseconds = 500;
    private const int LoadingMilliseconds = 5;
    private const int ResizeMilliseconds = 100;

    /// <param name="draw">Takes the terminal's columns and rows.</param>
    public static void Run(IKeyHandler state, Terminal terminal, PickerScreen screen, Func<int, int, Frame> draw)
    {
        var keys = new KeyDecoder();
        Frame? frame = null;
        while (!state.IsDone)
        {
            var next = terminal.Read(keys.IsPasting ? PasteMilliseconds : keys.IsMidKey ? EscapeMilliseconds : 0);
            if (next == Terminal.Nothing && !keys.IsMidKey)
            {
                var (columns, rows) = terminal.Size;
                frame = draw(columns, rows);
                screen.Show(frame);
                state.MarkDrawn();
                next = terminal.Read(state.PauseMilliseconds ?? (frame.IsLoading ? LoadingMilliseconds : ResizeMilliseconds));
                if (next == Terminal.Nothing)
                    state.HandlePause();
            }

            // An Enter typed before the terminal went raw has been turned into a line feed.
            var key = next switch
            {
                Terminal.Closed => new Key(KeyKind.Cancel),
                Terminal.Nothing => keys.Flush(),
                _ => keys.Feed((byte)(next == '\n' && frame is null ? '\r' : next)),
            };
            if (key is not null)
                state.Handle(key.Value, frame?.PageRows ?? PickerView.PageRows(terminal.Size.Rows));
        }
    }
}
