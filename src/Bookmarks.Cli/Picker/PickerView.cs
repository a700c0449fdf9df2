using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Lays the picker out as lines of text: the query, the rows with a preview beside them, and the hints.</summary>
internal sealed class PickerView(Style style, string home, long now)
{
    private const int UsualHeight = 12;
    private const int GreatestHeight = 50;
    private const int PercentOfTerminal = 40;
    private const int PreviewFromColumns = 80;
    private const int AgeFromColumns = 40;
    private const int AgeCells = 5;

    private static readonly string[] Hints = ["enter go", "esc quit", "? keys", "@ bookmarks", "tab browse", "^S save"];
    private static readonly string[] BookmarkHints = ["enter go", "esc quit", "? keys", "^R rename", "^O note", "^X delete"];

    private readonly PickerParts _parts = new(style, home);

    /// <summary>Grows with a tall terminal, and leaves one line of a short one for the prompt.</summary>
    public static int Height(int terminalRows)
    {
        var wanted = Math.Clamp(terminalRows * PercentOfTerminal / 100, UsualHeight, GreatestHeight);
        return Math.Clamp(terminalRows - 1, 2, wanted);
    }

    public static int PageRows(int terminalRows) => Math.Max(1, Height(terminalRows) - 2);

    public static bool HasPreview(int columns) => columns >= PreviewFromColumns;

    /// <param name="preview">The selected folder's entries; null while they are not known.</param>
    public Frame Draw(PickerState state, int columns, int terminalRows, IReadOnlyList<(string Name, bool IsDirectory)>? preview)
    {
        var width = PickerParts.Width(columns);
        var page = PageRows(terminalRows);
        var listWidth = HasPreview(columns) ? Math.Min(width * 7 / 10, 100) : width;
        var top = _parts.Scroll(state.Selected, page);
        var visible = state.Rows.Places.Skip(top).Take(page).ToList();
        var nameWidth = Math.Min(listWidth / 4, visible.Select(place => Cells.Width(place.Bookmark ?? "")).DefaultIfEmpty().Max());
        var query = new Query(state.Rows.Words.Skip(Query.HasScope(state.Rows.Words) ? 1 : 0));

        var (prompt, cursor) = _parts.Prompt(state, width);
        var lines = new List<string> { prompt };
        for (var i = 0; i < page; i++)
        {
            var empty = i == 0 ? Cells.CutEnd("  " + WhyEmpty(state.Query.Text), listWidth) : "";
            var row = i < visible.Count
                ? Row(visible[i], top + i == state.Selected, state, query, nameWidth, listWidth)
                : style.Faint(empty) + Cells.Gap(empty, listWidth);
            if (HasPreview(columns))
                row += $" {style.Faint("│")} {Preview(preview, i, page, width - listWidth - 3)}";
            lines.Add(state.ShowsKeys ? KeysLine(i, page, width) : row.TrimEnd());
        }

        var notice = Notice(state, width);
        if (Height(terminalRows) > 2)
            lines.Add(notice ?? _parts.Footer(HintsFor(state), state.Selected, state.Rows.Places.Count, width));
        else if (notice is not null)
            lines[^1] = notice;
        return new Frame(lines, cursor, page);
    }

    private static string[] HintsFor(PickerState state) => state switch
    {
        { Input: not null } => ["enter save", "esc cancel"],
        { Folder: not null } => [.. Hints.Take(3), "tab browse", "left back", "^S save"],
        { Current.Bookmark: not null } => BookmarkHints,
        _ => Hints,
    };

    private static string WhyEmpty(string typed) => typed switch
    {
        "" => "nothing visited yet: type a folder's name",
        "@" => "no bookmarks yet: ^S saves a selected folder",
        _ => "no match",
    };

    /// <summary>In a short terminal, the last line names the help that has the rest.</summary>
    private string KeysLine(int line, int lines, int width)
    {
        if (line >= PickerState.Keys.Count)
            return "";
        var (keys, effect) = PickerState.Keys[line];
        var isCut = line == lines - 1 && lines < PickerState.Keys.Count;
        return isCut ? style.Faint(Cells.CutEnd("  more: bm pick --help", width)) : Cells.CutEnd($"  {keys,-16}{effect}", width);
    }

    /// <summary>The confirmation or message that replaces the hints, if there is one.</summary>
    private string? Notice(PickerState state, int width)
    {
        if (state.Confirmation is not { } confirmation)
            return state.Message is null ? null : Cells.CutEnd("  " + Printable.Escape(state.Message), width);

        // The key comes first, so that a narrow terminal still shows it.
        return style.Match(Cells.CutEnd($"  shift-{PickerState.ConfirmKey} {Printable.Escape(confirmation.Effect)}; any other key keeps it", width));
    }

    private string Row(Place place, bool selected, PickerState state, Query query, int nameWidth, int width)
    {
        var lastVisit = place.New ? "new" : state.Rows.Missing.Contains(place.Path) ? "gone" : Age.Short(place.LastVisit, now);
        var age = width >= AgeFromColumns ? lastVisit.PadLeft(AgeCells) : "";
        var room = Math.Max(0, width - 2 - age.Length - (nameWidth > 0 ? nameWidth + 2 : 0));
        var name = nameWidth == 0 ? "" : Cells.CutEnd(Printable.Escape(place.Bookmark ?? ""), nameWidth);
        var inFolder = place.Path == state.Folder ? ". (this folder)" : PathText.Name(place.Path);
        var shown = state.Folder is null ? PathText.WithTilde(place.Path, home) : inFolder;
        var (path, pathWidth) = _parts.Path(Printable.Escape(shown), query, room, selected);
        var note = place.Note is null || room - pathWidth < 6 ? "" : Cells.CutEnd("  " + Printable.Escape(place.Note), room - pathWidth);
        return _parts.Pointer(selected)
            + (nameWidth > 0 ? style.Name(name) + Cells.Gap(name, nameWidth + 2) : "")
            + path + style.Faint(note) + Cells.Gap(note, room - pathWidth) + style.Faint(age);
    }

    private string Preview(IReadOnlyList<(string Name, bool IsDirectory)>? entries, int line, int lines, int width)
    {
        if (entries is null || line >= entries.Count)
            return "";
        if (line == lines - 1 && entries.Count > lines)
            return style.Faint(Cells.Ellipsis);

        var (name, isDirectory) = entries[line];
        var shown = Cells.CutEnd(Printable.Escape(name) + (isDirectory ? "/" : ""), width);
        return isDirectory ? style.Folder(shown) : shown;
    }
}
