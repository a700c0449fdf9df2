namespace Bookmarks.Cli;

internal enum Reply
{
    None,
    Chosen,
    OpenPicker,
    Cancelled,

    /// <summary>Ctrl-C, which must also stop the function, loop or pasted block that the jump is in.</summary>
    Interrupted,
}

/// <summary>
/// What each key does to a question. It knows no terminal. The user may not have seen the question, and may be typing the
/// next command. So any text is taken for such a command: it chooses nothing, and neither does the Enter that ends it.
/// </summary>
internal sealed class QuestionState(int choices) : IKeyHandler
{
    /// <summary>A digit may start a command, such as 7z. It chooses once no other key has followed for this long.</summary>
    private const int DigitMilliseconds = 300;

    private bool _isDrawn;
    private bool _isTypingCommand;
    private string? _digit;

    public int Selected { get; private set; }

    /// <summary>The latest text that was typed for the shell; null if there was none.</summary>
    public string? NotRun { get; private set; }

    public Reply Reply { get; private set; }

    public bool IsDone => Reply != Reply.None;

    public int? PauseMilliseconds => _digit is null ? null : DigitMilliseconds;

    public void MarkDrawn() => _isDrawn = true;

    public void HandlePause()
    {
        if (_digit is not null)
            Reply = Reply.Chosen;
    }

    public void Handle(Key key, int pageRows)
    {
        var digit = _digit;
        _digit = null;
        var isAnswering = _isDrawn && !_isTypingCommand;
        switch (key.Kind)
        {
            case KeyKind.Cancel:
                Reply = Reply.Cancelled;
                break;
            case KeyKind.Interrupt:
                Reply = Reply.Interrupted;
                break;
            case KeyKind.Enter when isAnswering:
                Reply = Reply.Chosen;
                break;
            case KeyKind.Enter:
                _isTypingCommand = false;
                break;
            case KeyKind.Into when isAnswering:
                Reply = Reply.OpenPicker;
                break;
            case KeyKind.Text when isAnswering && digit is null && !key.IsPasted && int.TryParse(key.Text, out var row) && row >= 1 && row <= choices:
                _digit = key.Text;
                Selected = row - 1;
                break;
            case KeyKind.Text:
                NotRun = (_isTypingCommand ? NotRun : digit) + key.Text;
                _isTypingCommand = true;
                Selected = digit is null ? Selected : 0;
                break;
            case KeyKind.Down when _isDrawn:
                Selected = Math.Min(Selected + 1, choices - 1);
                _isTypingCommand = false;
                break;
            case KeyKind.Up when isAnswering && Selected > 0:
                Selected--;
                break;
            case KeyKind.Up:
                // There is no row above, so this was meant to recall a command.
                NotRun = "(Up)";
                _isTypingCommand = true;
                break;
        }
    }
}
