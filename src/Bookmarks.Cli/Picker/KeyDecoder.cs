using System.Buffers;
using System.Text;

namespace Bookmarks.Cli;

internal enum KeyKind
{
    Text,
    Up,
    Down,
    PageUp,
    PageDown,
    Backspace,
    ClearLine,
    DeleteWord,
    Enter,
    Cancel,
    Interrupt,
    Into,
    Out,
    Bookmark,
    Rename,
    Note,
    Forget,
    Help,
    Left,
    Right,
    Home,
    End,
    Delete,
}

internal readonly record struct Key(KeyKind Kind, string Text = "", bool IsPasted = false);

/// <summary>Turns a terminal's bytes into keys. An unknown escape sequence is dropped completely.</summary>
internal sealed class KeyDecoder
{
    private const int LongestSequence = 32;

    private readonly List<byte> _pending = [];
    private bool _pasting;

    /// <summary>More bytes are expected. If none come soon, call <see cref="Flush"/>.</summary>
    public bool IsMidKey => _pending.Count > 0 || _pasting;

    public bool IsPasting => _pasting;

    public Key? Feed(byte next)
    {
        // A control byte ends any escape sequence, so that an incomplete sequence never swallows Ctrl-C or Enter.
        if (next < 0x20 && _pending.Count > 0)
        {
            var escapeTwice = next == 0x1B && _pending is [0x1B] && !_pasting;
            _pending.Clear();
            if (escapeTwice)
                return new Key(KeyKind.Cancel);
        }

        _pending.Add(next);
        if (_pending[0] == 0x1B)
            return Sequence();
        if (Rune.DecodeFromUtf8([.. _pending], out var rune, out _) is var status && status == OperationStatus.NeedMoreData)
            return null;

        var interrupted = status != OperationStatus.Done && _pending.Count > 1;
        _pending.Clear();
        return interrupted ? Feed(next)
            : status != OperationStatus.Done ? null
            : !Rune.IsControl(rune) ? new Key(KeyKind.Text, rune.ToString(), _pasting)
            : _pasting ? (Rune.IsWhiteSpace(rune) ? new Key(KeyKind.Text, " ", IsPasted: true) : null)
            : Control(next);
    }

    /// <summary>An escape byte that nothing followed was the Esc key.</summary>
    public Key? Flush()
    {
        var escape = _pending is [0x1B] && !_pasting;
        _pending.Clear();
        _pasting = false;
        return escape ? new Key(KeyKind.Cancel) : null;
    }

    private Key? Sequence()
    {
        var unfinished = _pending is [_] or [_, (byte)'[' or (byte)'O'] or [_, (byte)'[', .., < 0x40];
        if (unfinished && _pending.Count < LongestSequence)
            return null;

        var sequence = Encoding.Latin1.GetString([.. _pending])[1..];
        _pending.Clear();
        if (sequence is "[200~" or "[201~")
            _pasting = sequence == "[200~";
        return _pasting ? null : sequence switch
        {
            ['[' or 'O', .., 'A'] => new Key(KeyKind.Up),
            ['[' or 'O', .., 'B'] => new Key(KeyKind.Down),
            ['[' or 'O', .., 'C'] => new Key(KeyKind.Right),
            ['[' or 'O', .., 'D'] => new Key(KeyKind.Left),
            ['[' or 'O', .., 'Z'] => new Key(KeyKind.Out),
            ['[' or 'O', .., 'H'] or "[1~" or "[7~" => new Key(KeyKind.Home),
            ['[' or 'O', .., 'F'] or "[4~" or "[8~" => new Key(KeyKind.End),
            "[3~" => new Key(KeyKind.Delete),
            "[5~" => new Key(KeyKind.PageUp),
            "[6~" => new Key(KeyKind.PageDown),
            "OP" or "[11~" => new Key(KeyKind.Help),
            "OM" => new Key(KeyKind.Enter),
            "\x7f" => new Key(KeyKind.DeleteWord),
            _ => null,
        };
    }

    private static Key? Control(byte code) => (char)(code ^ 0x40) switch
    {
        'M' => new Key(KeyKind.Enter),
        'C' => new Key(KeyKind.Interrupt),
        'G' or 'D' => new Key(KeyKind.Cancel),
        'N' or 'J' => new Key(KeyKind.Down),
        'P' or 'K' => new Key(KeyKind.Up),
        'H' or '?' => new Key(KeyKind.Backspace),
        'A' => new Key(KeyKind.Home),
        'E' => new Key(KeyKind.End),
        'U' => new Key(KeyKind.ClearLine),
        'W' => new Key(KeyKind.DeleteWord),
        'I' => new Key(KeyKind.Into),
        'S' => new Key(KeyKind.Bookmark),
        'R' => new Key(KeyKind.Rename),
        'O' => new Key(KeyKind.Note),
        'X' => new Key(KeyKind.Forget),
        _ => null,
    };
}
