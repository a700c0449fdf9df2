using Bookmarks.Core;

namespace Bookmarks.Cli;

internal readonly record struct Cell(string Text, Func<string, string>? Paint = null, bool Right = false)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell Number(object value) => new($"{value}", Right: true);
}

/// <summary>Aligned columns on stdout. Every cell is escaped.</summary>
internal static class Table
{
    public static void Print(IEnumerable<Cell[]> rows)
    {
        var safe = rows.Select(row => Array.ConvertAll(row, cell => cell with { Text = Printable.Escape(cell.Text) })).ToList();
        if (safe.Count == 0)
            return;

        var widths = safe[0].Select((_, column) => safe.Max(row => Cells.Width(row[column].Text))).ToList();
        foreach (var row in safe)
        {
            var cells = row.Select((cell, column) => (Text: cell.Paint?.Invoke(cell.Text) ?? cell.Text, Gap: Cells.Gap(cell.Text, widths[column]), cell.Right))
                .Where((_, column) => widths[column] > 0);
            Output.Line(string.Join("  ", cells.Select(cell => cell.Right ? cell.Gap + cell.Text : cell.Text + cell.Gap)).TrimEnd(' '));
        }
    }

    public static Cell[] Heading(params Cell[] cells) => Array.ConvertAll(cells, cell => cell with { Paint = Output.Style.Faint });
}
