using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Lays the picker out as lines of text: the query, the rows with a preview beside them, and the hints.</summary>
internal sealed class PickerView(Style style, string home, long now)
{
    private const int UsualHeight = 12;
    private const int GreatestHeight = 50;
    private const int PercentOfTerminal = 40;
    private const int PreviewFromColumns = 100;
    private const int AgeFromColumns = 40;
    private const int AgeCells = 5;

    private static readonly string[] Hints = ["enter go", "esc quit", "tab browse", "^S bookmark", "^X forget"];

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
        var listWidth = HasPreview(columns) ? Math.Min(width * 2 / 3, 100) : width;
        var top = _parts.Scroll(state.Selected, page);
        var visible = state.Rows.Skip(top).Take(page).ToList();
        var nameWidth = Math.Min(listWidth / 4, visible.Select(place => Cells.Width(place.Bookmark ?? "")).DefaultIfEmpty().Max());
        var query = new Query(state.WantedWords.Skip(Query.HasScope(state.WantedWords) ? 1 : 0));

        var (prompt, cursor) = _parts.Prompt(state, width);
        var lines = new List<string> { prompt };
        for (var i = 0; i < page; i++)
        {
            var empty = i == 0 ? Cells.CutEnd(state.Text == "" ? "  nothing visited yet: type a folder's name" : "  no match", listWidth) : "";
            var row = i < visible.Count
                ? Row(visible[i], top + i == state.Selected, state.Folder, query, nameWidth, listWidth)
                : style.Faint(empty) + Cells.Gap(empty, listWidth);
            if (HasPreview(columns))
                row += $" {style.Faint("│")} {Preview(preview, i, page, width - listWidth - 3)}";
            lines.Add(row.TrimEnd());
        }

        var hints = state.Folder is null ? Hints : [.. Hints, "left back"];
        var notice = Notice(state, width);
        if (Height(terminalRows) > 2)
            lines.Add(notice ?? _parts.Footer(hints, state.Selected, state.Rows.Count, width));
        else if (notice is not null)
            lines[^1] = notice;
        return new Frame(lines, cursor, page);
    }

    /// <summary>The confirmation or message that replaces the hints, if there is one.</summary>
    private string? Notice(PickerState state, int width)
    {
        if (state.ToForget is not { } place)
            return state.Message is null ? null : Cells.CutEnd("  " + Printable.Escape(state.Message), width);

        // The key comes first, so that a narrow terminal still shows it.
        var name = Cells.CutEnd(Printable.Escape(PathText.Name(place.Path)), width / 3);
        return style.Match(Cells.CutEnd($"  shift-{PickerState.ConfirmKey} forgets {name} for good; any other key keeps it", width));
    }

    private string Row(Place place, bool selected, string? folder, Query query, int nameWidth, int width)
    {
        var lastVisit = place.New ? "new" : Age.Short(place.LastVisit, now);
        var age = width >= AgeFromColumns ? lastVisit.PadLeft(AgeCells) : "";
        var room = Math.Max(0, width - 2 - age.Length - (nameWidth > 0 ? nameWidth + 2 : 0));
        var name = nameWidth == 0 ? "" : Cells.CutEnd(Printable.Escape(place.Bookmark ?? ""), nameWidth);
        var shown = folder is null ? PathText.WithTilde(place.Path, home) : PathText.Name(place.Path);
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
