using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>Lays a question out as lines of text: the question, the numbered choices, and the hints.</summary>
/// <param name="words">They are highlighted in the choices.</param>
internal sealed class QuestionView(Question question, Query words, Style style)
{
    private const int MostRows = 5;
    private const int MostQuestionLines = 4;

    /// <summary>The pointer, the digit and a space.</summary>
    private const int LeadCells = 4;

    private static readonly string[] Hints = ["enter go", "esc cancel", "tab search"];

    private readonly PickerParts _parts = new(style, home: "/");

    /// <summary>The number of lines depends on the terminal's size alone, so typing does not move them.</summary>
    public Frame Draw(QuestionState state, int columns, int terminalRows)
    {
        // A short terminal has room first for one choice, then for the question, then for more choices, then for the hints.
        var width = PickerParts.Width(columns);
        var room = PickerView.Height(terminalRows);
        var text = Cells.Wrap(Printable.Escape(question.Text), width, Math.Min(MostQuestionLines, room - 1));
        var page = Math.Min(question.Choices.Count, Math.Min(MostRows, room - text.Count));
        var shown = question.Choices.Index().Skip(_parts.Scroll(state.Selected, page)).Take(page);
        List<string> lines = [.. text.Select(style.Strong), .. shown.Select(row => Row(row.Index, row.Item, row.Index == state.Selected, width))];
        if (lines.Count < room)
            lines.Add(Footer(state, width));
        return new Frame(lines, Cells.Width(text[0]), page);
    }

    private string Footer(QuestionState state, int width)
    {
        if (state.NotRun is not { } typed)
            return _parts.Footer(Hints, state.Selected, question.Choices.Count, width);

        var notice = Cells.CutEnd("  not run: " + Printable.Escape(typed), width / 2);
        return style.Bad(notice) + _parts.Footer(Hints, state.Selected, question.Choices.Count, width - Cells.Width(notice));
    }

    private string Row(int index, Choice choice, bool selected, int width)
    {
        var room = width - LeadCells;
        var labelWidth = Math.Min(room / 3, question.Choices.Max(other => other.Label.Length) + 2);
        var pathWidth = Math.Min(room - labelWidth, question.Choices.Max(other => Cells.Width(other.Shown)));
        var (path, used) = _parts.Path(choice.Shown, words, pathWidth, selected);
        var label = Cells.CutEnd("  " + choice.Label, labelWidth);
        return $"{_parts.Pointer(selected)}{index + 1} {path}{new string(' ', pathWidth - used)}{(choice.IsHere ? style.Name(label) : style.Faint(label))}";
    }
}
