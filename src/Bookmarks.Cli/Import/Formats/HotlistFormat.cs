using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>Midnight Commander's hotlist: ENTRY "label" URL "path", in groups that nest. Groups are flattened.</summary>
internal static class HotlistFormat
{
    public static bool IsRemote(string location) => location.Contains("://") || location.Contains("/#");

    public static void Read(string path, Batch batch)
    {
        var depth = 0;
        foreach (var (number, words) in Statements(InputFile.Lines(InputFile.Utf8(path)), batch))
        {
            if (words is [var entry, var label, var url, var location] && Is(entry, "ENTRY") && Is(url, "URL"))
                Entry($"line {number}", label, PathText.ExpandTilde(location, batch.Home), batch);
            else if (words is [var group, _] && Is(group, "GROUP"))
                depth++;
            else if (words is [var end] && Is(end, "ENDGROUP"))
                depth--;
            else
                batch.Skip(number, "expected ENTRY, GROUP or ENDGROUP");
        }

        if (depth > 0)
            throw new BookmarksException("it is truncated, inside a GROUP");
    }

    /// <summary>A label defaults to the whole path and need not be unique; neither will do for a name.</summary>
    private static void Entry(string where, string label, string location, Batch batch)
    {
        if (IsRemote(location))
        {
            batch.Pass();
            batch.Skip(where, "the location is remote or inside an archive");
        }
        else if (label is "" or ['/' or '~', ..] || (batch.Marked(label) is { } taken && taken.Path != location))
        {
            batch.MarkUnnamed(where, location);
        }
        else
        {
            batch.Mark(where, label, location);
        }
    }

    private static bool Is(string word, string keyword) => word != "" && keyword.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<(int Number, List<string> Words)> Statements(IEnumerable<(int Number, string Text)> lines, Batch batch)
    {
        var (words, word, quoted, first) = (new List<string>(), new StringBuilder(), false, 0);
        foreach (var (number, text) in lines)
        {
            // A string may span lines, but one stray quote must not swallow the entries after it.
            if (quoted && text.TrimStart().Split(' ')[0] is "ENTRY" or "GROUP" or "ENDGROUP")
            {
                batch.Skip(first, "the closing quote is missing");
                (words, word, quoted) = ([], word.Clear(), false);
            }

            first = words.Count == 0 && !quoted ? number : first;
            var continued = false;
            for (var i = 0; i <= text.Length; i++)
            {
                var c = i < text.Length ? text[i] : ' ';
                if (c == '\\' && (quoted || i == text.Length - 1))
                {
                    continued = ++i == text.Length;
                    word.Append(continued ? "" : text[i]);
                }
                else if (c == '"' || (!quoted && (c == '#' || char.IsWhiteSpace(c))))
                {
                    if (quoted || word.Length > 0)
                        words.Add(word.ToString());
                    word.Clear();
                    quoted = c == '"' && !quoted;
                    i = c == '#' ? text.Length : i;
                }
                else
                {
                    word.Append(c);
                }
            }

            if (quoted || continued || words.Count == 0)
                continue;
            yield return (first, words);
            words = [];
        }

        if (quoted)
            throw new BookmarksException($"it is truncated, inside the string that starts on line {first}");
    }
}
