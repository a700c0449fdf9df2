using System.Globalization;
using System.Text;
using Wcwidth;

namespace Bookmarks.Cli;

/// <summary>Measures and cuts printable text by the terminal cells that it takes.</summary>
internal static class Cells
{
    public const string Ellipsis = "…";

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Math.Max(0, UnicodeCalculator.GetWidth(text));

    public static string Gap(string text, int width) => new(' ', Math.Max(0, width - Width(text)));

    /// <summary>What the reader sees as single characters, each with its index in the text.</summary>
    public static List<(int At, string Text)> Characters(string text)
    {
        var characters = new List<(int, string)>();
        var elements = StringInfo.GetTextElementEnumerator(text);
        while (elements.MoveNext())
            characters.Add((elements.ElementIndex, elements.GetTextElement()));
        return characters;
    }

    /// <summary>How many of these characters fit.</summary>
    public static int Fitting(IEnumerable<(int At, string Text)> characters, int width) => characters.TakeWhile(c => (width -= Width(c.Text)) >= 0).Count();

    /// <summary>The characters of a path that is shortened to fit. It keeps more of the end, which is what tells places apart.</summary>
    public static List<(int At, string Text)> WithoutMiddle(string path, int width)
    {
        var characters = Characters(path);
        if (Width(path) <= width)
            return characters;

        var head = characters.Take(Fitting(characters, (width - 1) / 3)).ToList();
        var tail = characters.TakeLast(Fitting(Enumerable.Reverse(characters), width - 1 - head.Sum(c => Width(c.Text))));
        return width < 1 ? [] : [.. head, (-1, Ellipsis), .. tail];
    }

    public static string CutEnd(string text, int width)
    {
        if (Width(text) <= width)
            return text;
        var characters = Characters(text);
        return width < 1 ? "" : text[..characters[Fitting(characters, width - 1)].At] + Ellipsis;
    }

    /// <summary>Breaks at spaces, and inside a word that is longer than a line. The last line loses its start if the rest does not fit.</summary>
    public static List<string> Wrap(string text, int width, int mostLines)
    {
        var lines = new List<string>();
        while (text != "" && lines.Count < mostLines)
        {
            if (Width(text) <= width || lines.Count == mostLines - 1)
            {
                lines.Add(CutStart(text, width));
                break;
            }

            var characters = Characters(text);
            var limit = characters[Math.Min(Fitting(characters, width), characters.Count - 1)].At;
            var end = text.LastIndexOf(' ', limit) is > 0 and var space ? space : limit;
            lines.Add(text[..end]);
            text = text[end..].TrimStart(' ');
        }

        return lines;
    }

    public static string CutStart(string text, int width)
    {
        if (Width(text) <= width)
            return text;
        var characters = Characters(text);
        var kept = characters.TakeLast(Fitting(Enumerable.Reverse(characters), width - 1));
        return width < 1 ? "" : Ellipsis + string.Concat(kept.Select(c => c.Text));
    }
}
