using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>A name or a note that is being typed in place of the query.</summary>
/// <param name="Accept">Takes the text, and returns what to tell the user.</param>
internal sealed record PickerInput(string Label, TextField Field, Func<string, string> Accept);

/// <summary>Something that is done only if the next key confirms it.</summary>
/// <param name="Effect">Completes "shift-Y …".</param>
internal sealed record PickerConfirmation(string Effect, Func<string> Accept);

/// <summary>What the picker shows and what each key does to it. It knows no terminal.</summary>
/// <param name="find">Takes the typed text, and the folder that is being browsed.</param>
internal sealed class PickerState(Func<string, string?, PickerRows> find, IPickerActions actions, string text) : IKeyHandler
{
    /// <summary>A capital, because a small letter may be the next one of a query that is being typed.</summary>
    public const string ConfirmKey = "Y";

    private readonly Stack<(string? Folder, string Text, int Selected)> _cameFrom = [];
    private PickerRows? _rows;
    private int _selected;
    private bool _isConfirmationDrawn;

    public static IReadOnlyList<(string Keys, string Effect)> Keys { get; } =
    [
        ("Enter, Esc", "go to the selected folder; quit"),
        ("Up, Down", "select; also Ctrl-P and Ctrl-N"),
        ("Tab, Shift-Tab", "into the selected folder; back out"),
        ("@", "as the first letter: only bookmarks"),
        ("'word, !word", "exactly this word; not this word"),
        ("Ctrl-S", "bookmark the folder"),
        ("Ctrl-R", "name or rename its bookmark"),
        ("Ctrl-O", "edit the bookmark's note"),
        ("Ctrl-X", "delete its bookmark, or else its history"),
        ("?, F1", "show these keys"),
    ];

    public TextField Query { get; private set; } = new(text);

    public PickerInput? Input { get; private set; }

    public PickerConfirmation? Confirmation { get; private set; }

    /// <summary>The keys are shown in place of the rows, until the next key.</summary>
    public bool ShowsKeys { get; private set; }

    /// <summary>The folder whose children are being browsed; null while searching.</summary>
    public string? Folder { get; private set; }

    /// <summary>Shown in place of the hints until the next key.</summary>
    public string? Message { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>It was closed with Ctrl-C.</summary>
    public bool IsInterrupted { get; private set; }

    /// <summary>Null if the picker was cancelled.</summary>
    public Place? Choice { get; private set; }

    /// <summary>Fetched when first needed, so that a burst of keys costs one search.</summary>
    public PickerRows Rows => _rows ??= find(Query.Text, Folder);

    public int Selected => Math.Clamp(_selected, 0, Math.Max(0, Rows.Places.Count - 1));

    public Place? Current => Rows.Places.ElementAtOrDefault(Selected);

    public void MarkDrawn() => _isConfirmationDrawn = Confirmation is not null;

    public void Handle(Key key, int pageRows)
    {
        var showedKeys = ShowsKeys;
        (Message, ShowsKeys) = (null, false);
        if (key.Kind == KeyKind.Interrupt)
            (IsDone, IsInterrupted) = (true, true);
        else if (Confirmation is { } confirmation)
            Confirm(confirmation, key);
        else if (Input is { } input)
            Type(input, key);
        else if (key.Kind == KeyKind.Help || (key is { Kind: KeyKind.Text, Text: "?", IsPasted: false } && Query.Text is "" or "@"))
            ShowsKeys = !showedKeys;
        else if (!showedKeys || key.Kind is not (KeyKind.Enter or KeyKind.Cancel))
            Search(key, pageRows);
    }

    private void Search(Key key, int pageRows)
    {
        var before = Query.Text;
        if (Query.Handle(key))
        {
            if (Query.Text != before)
                (_selected, _rows) = (0, null);
            return;
        }

        switch (key.Kind)
        {
            case KeyKind.Up or KeyKind.Down or KeyKind.PageUp or KeyKind.PageDown:
                _selected = Selected + key.Kind switch { KeyKind.Up => -1, KeyKind.Down => 1, KeyKind.PageUp => -pageRows, _ => pageRows };
                break;
            case KeyKind.Out or KeyKind.Left when _cameFrom.Count > 0:
            case KeyKind.Backspace when _cameFrom.Count > 0 && Query.Text == "":
                var (folder, typed, selected) = _cameFrom.Pop();
                Show(folder, typed, selected);
                break;
            case KeyKind.Cancel:
                IsDone = true;
                break;
            case not (KeyKind.Text or KeyKind.Backspace or KeyKind.Delete) when Current is { } place:
                Act(key.Kind, place);
                break;
        }
    }

    private void Act(KeyKind key, Place place)
    {
        var ownName = BookmarkName.From(PathText.Name(place.Path));
        switch (key, place.Bookmark)
        {
            case (KeyKind.Enter, _) when Rows.Missing.Contains(place.Path):
                Message = "its folder is missing; ^X deletes the bookmark";
                break;
            case (KeyKind.Enter, _):
                (IsDone, Choice) = (true, place);
                break;
            case (KeyKind.Into or KeyKind.Right, _):
                Browse(place.Path);
                break;
            case (KeyKind.Bookmark, null) when !actions.IsTaken(ownName):
                Change(() => actions.Save(place, ownName));
                break;
            case (KeyKind.Bookmark, _) or (KeyKind.Rename, null):
                Input = new PickerInput("save as", new TextField(actions.IsTaken(ownName) ? "" : ownName), name => actions.Save(place, name.Trim()));
                break;
            case (KeyKind.Rename, { } name):
                Input = new PickerInput($"rename {name} to", new TextField(name), newName => actions.Rename(name, newName.Trim()));
                break;
            case (KeyKind.Note, { } name):
                Input = new PickerInput($"note of {name}", new TextField(place.Note ?? ""), note => actions.SetNote(name, note.Trim()));
                break;
            case (KeyKind.Note, null):
                Message = "only a bookmark has a note; ^S makes one";
                break;
            case (KeyKind.Forget, { } name):
                Confirmation = new PickerConfirmation($"deletes the bookmark {name}", () => actions.Delete(name));
                break;
            case (KeyKind.Forget, null) when place.New:
                Message = "never visited, so there is nothing to forget; 'exclude' in the config hides a folder";
                break;
            case (KeyKind.Forget, null):
                Confirmation = new PickerConfirmation($"forgets {PathText.Name(place.Path)} for good", () => actions.Forget(place));
                break;
        }

        _isConfirmationDrawn = false;
    }

    private void Type(PickerInput input, Key key)
    {
        if (key.Kind == KeyKind.Cancel || (key.Kind == KeyKind.Enter && Change(() => input.Accept(input.Field.Text))))
            Input = null;
        else
            input.Field.Handle(key);
    }

    private void Confirm(PickerConfirmation confirmation, Key key)
    {
        // Holding the key down leaves the confirmation open.
        if (key.Kind == KeyKind.Forget)
            return;

        Confirmation = null;
        if (_isConfirmationDrawn && key is { Kind: KeyKind.Text, Text: ConfirmKey, IsPasted: false })
            Change(confirmation.Accept);
        else
            Message = "nothing was changed";
    }

    private void Browse(string folder)
    {
        var completed = Rows.Completion(folder);
        if (folder == Folder)
            return;
        if (completed is null && find("", folder).Places.All(place => place.Path == folder))
        {
            Message = $"no folders in {PathText.Name(folder)}";
            return;
        }

        _cameFrom.Push((Folder, Query.Text, Selected));
        Show(completed is null ? folder : null, completed ?? "", selected: 0);
    }

    private void Show(string? folder, string typed, int selected) => (Folder, Query, _selected, _rows) = (folder, new TextField(typed), selected, null);

    /// <returns>Whether it succeeded. The same folder stays selected.</returns>
    private bool Change(Func<string> change)
    {
        var path = Current?.Path;
        try
        {
            Message = change();
        }
        catch (BookmarksException e)
        {
            Message = e.Message;
            return false;
        }

        _rows = null;
        if (Current?.Path != path && Rows.Places.Select(row => row.Path).ToList().IndexOf(path!) is >= 0 and var moved)
            _selected = moved;
        return true;
    }
}
