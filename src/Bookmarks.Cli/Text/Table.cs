using Bookmarks.Core;

namespace Bookmarks.Cli;

internal readonly record struct Cell(string Text, Func<string, string>? Paint = null, bool Right = false)
{
    /// <summary>Whether it is shortened in the middle, and not at its end.</summary>
    public bool IsPath { get; init; }

    public static implicit operator Cell(string text) => new(text);

    public static Cell Number(object value) => new($"{value}", Right: true);

    public string PaddedTo(int width)
    {
        var text = IsPath ? string.Concat(Cells.WithoutMiddle(Text, width).Select(c => c.Text)) : Cells.CutEnd(Text, width);
        var painted = Paint?.Invoke(text) ?? text;
        var gap = Cells.Gap(text, width);
        return Right ? gap + painted : painted + gap;
    }
}

/// <summary>Aligned columns on stdout. Every cell is escaped.</summary>
internal static class Table
{
    /// <param name="columns">If given, the widest columns are narrowed until a row fits in that many cells.</param>
    public static void Print(IEnumerable<Cell[]> rows, int? columns = null)
    {
        var safe = rows.Select(row => Array.ConvertAll(row, cell => cell with { Text = Printable.Escape(cell.Text) })).ToList();
        if (safe.Count == 0)
            return;

        var widths = safe[0].Select((_, column) => safe.Max(row => Cells.Width(row[column].Text))).ToList();
        var filled = Enumerable.Range(0, widths.Count).Where(column => widths[column] > 0).ToList();
        while (widths.Sum() + (2 * (filled.Count - 1)) > columns && widths.Max() > 1)
            widths[widths.LastIndexOf(widths.Max())]--;
        foreach (var row in safe)
            Output.Line(string.Join("  ", filled.Select(column => row[column].PaddedTo(widths[column]))).TrimEnd(' '));
    }

    public static Cell[] Heading(params Cell[] cells) => Array.ConvertAll(cells, cell => cell with { Paint = Output.Style.Faint });
}
