using System.Text;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>What can be done with a row besides choosing it.</summary>
internal interface IPickerActions
{
    IReadOnlyList<Place> Children(string folder);

    /// <returns>What to tell the user.</returns>
    string Bookmark(Place place);

    string Forget(Place place);
}

/// <summary>What the picker shows and what each key does to it. It knows no terminal.</summary>
/// <param name="search">The rows for the words that are typed.</param>
internal sealed class PickerState(Func<string[], IReadOnlyList<Place>> search, IPickerActions actions, string text) : IKeyHandler
{
    public const int LongestTextBytes = Limits.QueryBytes / 2;

    /// <summary>A capital, because a small letter may be the next one of a query that is being typed.</summary>
    public const string ConfirmKey = "Y";

    private readonly Stack<(string? Folder, string Text, int Selected)> _cameFrom = [];
    private IReadOnlyList<Place>? _rows;
    private int _selected;
    private bool _isConfirmationDrawn;

    public string Text { get; private set; } = text;

    /// <summary>An index into <see cref="Text"/>.</summary>
    public int Cursor { get; private set; } = text.Length;

    /// <summary>The place whose history is erased if the next key confirms it.</summary>
    public Place? ToForget { get; private set; }

    /// <summary>The folder whose children are being browsed; null while searching.</summary>
    public string? Folder { get; private set; }

    /// <summary>Shown in place of the hints until the next key.</summary>
    public string? Message { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>It was closed with Ctrl-C.</summary>
    public bool IsInterrupted { get; private set; }

    /// <summary>Null if the picker was cancelled.</summary>
    public Place? Choice { get; private set; }

    public string[] Words => Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words without those that leave matches out.</summary>
    public string[] WantedWords => UnwantedWords.Split(Words, Rows.Take(1).Select(row => row.Path)).Wanted;

    /// <summary>Fetched when first needed, so that a burst of keys costs one search.</summary>
    public IReadOnlyList<Place> Rows => _rows ??= Folder is null ? search(Words) : Narrow(actions.Children(Folder));

    public int Selected => Math.Clamp(_selected, 0, Math.Max(0, Rows.Count - 1));

    public Place? Current => Rows.ElementAtOrDefault(Selected);

    /// <summary>Where the character before the cursor starts.</summary>
    private int Previous => Cells.Characters(Text[..Cursor])[^1].At;

    /// <summary>Where the character after the cursor ends.</summary>
    private int Following => Cursor + Cells.Characters(Text[Cursor..])[0].Text.Length;

    public void MarkDrawn() => _isConfirmationDrawn = ToForget is not null;

    public void Handle(Key key, int pageRows)
    {
        Message = null;
        if (ToForget is { } toForget)
        {
            Confirm(toForget, key);
            return;
        }

        switch (key.Kind)
        {
            case KeyKind.Text when Encoding.UTF8.GetByteCount(Text) < LongestTextBytes:
                Replace(Cursor, Cursor, key.Text);
                break;
            case KeyKind.Backspace when Cursor > 0:
                Replace(Previous, Cursor, "");
                break;
            case KeyKind.Delete when Cursor < Text.Length:
                Replace(Cursor, Following, "");
                break;
            case KeyKind.DeleteWord:
                Replace(Text[..Cursor].TrimEnd().LastIndexOf(' ') + 1, Cursor, "");
                break;
            case KeyKind.ClearLine:
                Replace(0, Text.Length, "");
                break;
            case KeyKind.Left when Cursor > 0:
                Cursor = Previous;
                break;
            case KeyKind.Right when Cursor < Text.Length:
                Cursor = Following;
                break;
            case KeyKind.Home:
                Cursor = 0;
                break;
            case KeyKind.End:
                Cursor = Text.Length;
                break;
            case KeyKind.Up or KeyKind.Down or KeyKind.PageUp or KeyKind.PageDown:
                _selected = Selected + key.Kind switch { KeyKind.Up => -1, KeyKind.Down => 1, KeyKind.PageUp => -pageRows, _ => pageRows };
                break;
            case KeyKind.Into or KeyKind.Right when Current is { } place:
                Browse(place.Path, actions.Children(place.Path));
                break;
            case KeyKind.Out or KeyKind.Left when _cameFrom.Count > 0:
            case KeyKind.Backspace when _cameFrom.Count > 0 && Text == "":
                ((Folder, Text, _selected), _rows) = (_cameFrom.Pop(), null);
                Cursor = Text.Length;
                break;
            case KeyKind.Forget when Current is { New: false } place:
                (ToForget, _isConfirmationDrawn) = (place, false);
                break;
            case KeyKind.Bookmark or KeyKind.Forget when Current is { } place:
                Change(place, key.Kind == KeyKind.Bookmark ? actions.Bookmark : actions.Forget);
                break;
            case KeyKind.Enter when Current is { } place:
                (IsDone, Choice) = (true, place);
                break;
            case KeyKind.Cancel or KeyKind.Interrupt:
                (IsDone, IsInterrupted) = (true, key.Kind == KeyKind.Interrupt);
                break;
        }
    }

    private void Replace(int start, int end, string typed)
    {
        Text = Text[..start] + typed + Text[end..];
        Cursor = start + typed.Length;
        (_selected, _rows) = (0, null);
    }

    private void Confirm(Place place, Key key)
    {
        // Holding the key down leaves the confirmation open.
        if (key.Kind == KeyKind.Forget)
            return;

        ToForget = null;
        if (_isConfirmationDrawn && key is { Kind: KeyKind.Text, Text: ConfirmKey, IsPasted: false })
            Change(place, actions.Forget);
        else
            Message = "nothing was forgotten";
    }

    private void Browse(string folder, IReadOnlyList<Place> children)
    {
        if (children.Count == 0)
        {
            Message = $"no folders in {PathText.Name(folder)}";
            return;
        }

        _cameFrom.Push((Folder, Text, Selected));
        Folder = folder;
        Replace(0, Text.Length, "");
    }

    private void Change(Place place, Func<Place, string> change)
    {
        try
        {
            Message = change(place);
        }
        catch (BookmarksException e)
        {
            Message = e.Message;
        }

        _rows = null;
        if (Rows.Select(row => row.Path).ToList().IndexOf(place.Path) is >= 0 and var moved)
            _selected = moved;
    }

    private List<Place> Narrow(IReadOnlyList<Place> children)
    {
        var (wantedWords, unwanted) = UnwantedWords.Split(Words, children.Select(child => PathText.Name(child.Path)));
        var words = new Query(wantedWords).Parts;
        var wanted = children.Where(child => !unwanted.AreIn(PathText.Name(child.Path)));
        int Distance(Place child)
        {
            var name = Folding.Fold(PathText.Name(child.Path));
            var latin = Folding.Fold(Romanization.Of(PathText.Name(child.Path)));
            bool FitsLoosely(byte[] word) => GuessMatcher.Gaps(word, name) >= 0 || latin.AsSpan().IndexOf(word) >= 0;
            return words.Max(word => name.AsSpan().IndexOf(word) switch { 0 => 0, > 0 => 1, _ => FitsLoosely(word) ? 2 : 3 });
        }

        return words.Length == 0 ? [.. wanted] : [.. wanted.Where(child => Distance(child) < 3).OrderBy(Distance)];
    }
}
