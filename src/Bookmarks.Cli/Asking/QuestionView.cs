using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>Lays a question out as lines of text: what is typed, the reason, the choices, and the hints.</summary>
internal sealed class QuestionView(Question question, Style style)
{
    private const int MostRows = 5;
    private const int MostReasonLines = 4;
    private const string Indent = "  ";

    private static readonly string[] Hints = ["enter go", "esc cancel", "type to narrow"];

    private readonly PickerParts _parts = new(style, question.Home);

    /// <summary>The number of lines depends on the terminal's size alone, so typing does not move them.</summary>
    public Frame Draw(PickerState state, int columns, int terminalRows)
    {
        var width = PickerParts.Width(columns);
        var (prompt, cursor) = _parts.Prompt(state, width);

        // A short terminal has room first for one choice, then for the reason, then for more choices, then for the hints.
        var room = PickerView.Height(terminalRows) - 1;
        var reason = Cells.Wrap(Printable.Escape(question.Reason), width - Indent.Length, Math.Min(MostReasonLines, room - 1));
        var page = Math.Clamp(question.Choices.Count, 1, Math.Min(MostRows, room - reason.Count));

        List<string> lines = [prompt, .. reason.Select(line => Indent + line), .. Rows(state, page, width)];
        if (reason.Count + page < room)
            lines.Add(_parts.Footer(Hints, state, width));
        return new Frame(lines, cursor, page);
    }

    private IEnumerable<string> Rows(PickerState state, int page, int width)
    {
        var top = _parts.Scroll(state, page);
        var query = new Query(state.WantedWords);
        for (var index = top; index < top + page; index++)
        {
            if (index < state.Rows.Count)
                yield return Row(state.Rows[index].Path, index == state.Selected, query, width);
            else
                yield return index == 0 ? style.Faint(Cells.CutEnd(Indent + "no match", width)) : "";
        }
    }

    private string Row(string choice, bool selected, Query query, int width)
    {
        var room = width - Indent.Length;
        var label = choice == question.Here ? Cells.CutEnd("  " + Question.HereLabel, room / 2) : "";
        var (path, _) = _parts.Path(question.Shown(choice), query, room - Cells.Width(label), selected);
        return _parts.Pointer(selected) + path + style.Name(label);
    }
}
