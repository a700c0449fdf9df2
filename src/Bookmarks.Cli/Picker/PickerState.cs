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
/// <param name="actions">Null turns off the keys that browse, bookmark and forget.</param>
internal sealed class PickerState(Func<string[], IReadOnlyList<Place>> search, IPickerActions? actions, string text)
{
    private const int LongestTextBytes = Limits.QueryBytes / 2;

    private readonly Stack<(string? Folder, string Text, int Selected)> _cameFrom = [];
    private IReadOnlyList<Place>? _rows;
    private int _selected;

    public string Text { get; private set; } = text;

    /// <summary>The folder whose children are being browsed; null while searching.</summary>
    public string? Folder { get; private set; }

    /// <summary>Shown in place of the hints until the next key.</summary>
    public string? Message { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Null if the picker was cancelled.</summary>
    public Place? Choice { get; private set; }

    public string[] Words => Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Fetched when first needed, so that a burst of keys costs one search.</summary>
    public IReadOnlyList<Place> Rows => _rows ??= Folder is null ? search(Words) : Narrow(actions!.Children(Folder));

    public int Selected => Math.Clamp(_selected, 0, Math.Max(0, Rows.Count - 1));

    public Place? Current => Rows.ElementAtOrDefault(Selected);

    public void Handle(Key key, int pageRows)
    {
        Message = null;
        switch (key.Kind)
        {
            case KeyKind.Text when Encoding.UTF8.GetByteCount(Text) < LongestTextBytes:
                Retype(Text + key.Text);
                break;
            case KeyKind.Backspace when Text != "":
                Retype(Text[..Cells.Characters(Text)[^1].At]);
                break;
            case KeyKind.DeleteWord:
                Retype(Text[..(Text.TrimEnd().LastIndexOf(' ') + 1)]);
                break;
            case KeyKind.ClearLine:
                Retype("");
                break;
            case KeyKind.Up or KeyKind.Down or KeyKind.PageUp or KeyKind.PageDown:
                _selected = Selected + key.Kind switch { KeyKind.Up => -1, KeyKind.Down => 1, KeyKind.PageUp => -pageRows, _ => pageRows };
                break;
            case KeyKind.Into when actions is not null && Current is { } place:
                Browse(place.Path, actions.Children(place.Path));
                break;
            case KeyKind.Out or KeyKind.Backspace when _cameFrom.Count > 0:
                ((Folder, Text, _selected), _rows) = (_cameFrom.Pop(), null);
                break;
            case KeyKind.Bookmark or KeyKind.Forget when actions is not null && Current is { } place:
                Change(place, key.Kind == KeyKind.Bookmark ? actions.Bookmark : actions.Forget);
                break;
            case KeyKind.Enter when Current is { } place:
                (IsDone, Choice) = (true, place);
                break;
            case KeyKind.Cancel:
                IsDone = true;
                break;
        }
    }

    private void Retype(string typed) => (Text, _selected, _rows) = (typed, 0, null);

    private void Browse(string folder, IReadOnlyList<Place> children)
    {
        if (children.Count == 0)
        {
            Message = $"no folders in {PathText.Name(folder)}";
            return;
        }

        _cameFrom.Push((Folder, Text, Selected));
        Folder = folder;
        Retype("");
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
        var words = new Query(Words).Parts;
        int Distance(Place child)
        {
            var name = Folding.Fold(PathText.Name(child.Path));
            return words.Max(word => name.AsSpan().IndexOf(word) switch { 0 => 0, > 0 => 1, _ => GuessMatcher.Gaps(word, name) >= 0 ? 2 : 3 });
        }

        return words.Length == 0 ? [.. children] : [.. children.Where(child => Distance(child) < 3).OrderBy(Distance)];
    }
}
