using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The pieces of a frame that the picker and a question draw alike.</summary>
internal sealed class PickerParts(Style style, string home)
{
    private int _top;

    /// <summary>The last column stays empty: writing there makes some terminals wrap.</summary>
    public static int Width(int columns) => Math.Max(4, columns - 1);

    /// <summary>Scrolls as little as keeps the selected row in sight, and returns the index of the first row to show.</summary>
    public int Scroll(int selected, int pageRows) => _top = Math.Clamp(_top, Math.Max(0, selected - pageRows + 1), selected);

    public (string Line, int Cursor) Prompt(PickerState state, int width)
    {
        var field = state.Input?.Field ?? state.Query;
        var folder = state.Folder is null ? "" : PathText.Join(PathText.WithTilde(state.Folder, home), "");
        var label = Cells.CutStart(Printable.Escape(state.Input is { } input ? input.Label + ": " : folder), width / 2);
        var room = width - 2 - Cells.Width(label);
        var after = Printable.Escape(field.Text[field.Cursor..]);

        // A query that is too long is cut at both ends, so that the cursor stays in sight.
        var before = Cells.CutStart(Printable.Escape(field.Text[..field.Cursor]), room - Math.Min(Cells.Width(after), room / 3));
        var text = before + Cells.CutEnd(after, room - Cells.Width(before));
        return (style.Name("> ") + style.Folder(label) + text, 2 + Cells.Width(label) + Cells.Width(before));
    }

    /// <summary>The hints that fit, and the number of the selected row.</summary>
    public string Footer(string[] hints, int selected, int rows, int width)
    {
        var all = hints.Append($"{Math.Min(selected + 1, rows)}/{rows}");
        return style.Faint(all.Aggregate("", (line, hint) => line.Length + 2 + hint.Length <= width ? $"{line}  {hint}" : line));
    }

    /// <summary>The first two cells of a row.</summary>
    public string Pointer(bool selected) => selected ? style.Match("> ") : "  ";

    public (string Painted, int Width) Path(string path, Query query, int room, bool selected)
    {
        var highlights = Highlights.Find(query, path);
        var characters = Cells.WithoutMiddle(path, room);
        var (painted, run) = (new StringBuilder(), new StringBuilder());
        bool IsHighlighted(int i) => characters[i].At >= 0 && highlights[characters[i].At];
        for (var i = 0; i < characters.Count; i++)
        {
            run.Append(characters[i].Text);
            if (i + 1 < characters.Count && IsHighlighted(i + 1) == IsHighlighted(i))
                continue;
            painted.Append(IsHighlighted(i) ? style.Match(run.ToString()) : selected ? style.Strong(run.ToString()) : run.ToString());
            run.Clear();
        }

        return (painted.ToString(), characters.Sum(c => Cells.Width(c.Text)));
    }
}
