using System.Globalization;
using System.Text;

namespace Bookmarks.Core;

/// <summary>The export file: a version line, then sorted lines of tab-separated fields. docs/reference/formats.md describes it.</summary>
public static class ExportFormat
{
    public const int Version = 1;

    public const string Magic = "bookmarks-export";
    private const string End = "end";
    private const double HeaviestWeight = 1e15;
    private const int ExcerptCharacters = 60;

    /// <param name="home">Paths within it are written with ~; null keeps them absolute.</param>
    public static IEnumerable<string> Write(Snapshot snapshot, string? home)
    {
        string Place(string path) => Escape(home is null ? path : PathText.WithTilde(path, home));
        string[] header = snapshot.Revision is { } revision ? [$"{Magic}\t{Version}", $"revision\t{revision}"] : [$"{Magic}\t{Version}"];
        var bookmarks = snapshot.Bookmarks.Select(b =>
        {
            var role = b.IsDefault ? "default" : "-";
            var note = b.Note is null ? "" : "\t" + Escape(b.Note);
            return $"bookmark\t{Escape(b.Name)}\t{Place(b.Path)}\t{b.Created}\t{role}{note}";
        });
        var directories = snapshot.Directories.Select(d => $"directory\t{Place(d.Path)}\t{d.Visits}\t{d.LastVisit}\t{d.Weight:G9}\t{d.WeighedAt}");
        var habits = snapshot.Habits.Select(h =>
        {
            var (path, weight, levels) = h.Destination;
            var verdict = h.Destination.IsChosen ? "chosen" : "accepted";
            return $"destination\t{Escape(h.Query)}\t{Place(path)}\t{verdict}\t{weight:G9}\t{h.UsedAt}{(levels == 0 ? "" : $"\t{levels}")}";
        });
        return header.Concat(bookmarks.Concat(directories).Concat(habits).Order(StringComparer.Ordinal)).Append(End);
    }

    /// <param name="skip">Told the number of each line that cannot be read, and why, with the start of the line.</param>
    public static Snapshot Read(IEnumerable<(int Number, string Text)> lines, string home, Action<int, string> skip)
    {
        Snapshot? snapshot = null;
        var ended = false;
        foreach (var (number, text) in lines.Where(line => !string.IsNullOrWhiteSpace(line.Text) && !line.Text.StartsWith('#')))
        {
            var fields = text.Trim(' ', '\t').Split('\t');
            if (snapshot is null)
            {
                CheckHeader(fields);
                snapshot = new Snapshot();
                continue;
            }

            try
            {
                if (fields is [End])
                    ended = true;
                else
                    ReadLine(fields, home, snapshot);
            }
            catch (Exception e) when (e is FormatException or BookmarksException)
            {
                skip(number, $"{e.Message}; it reads: {Excerpt(text)}");
            }
        }

        return ended ? snapshot! : throw new BookmarksException(snapshot is null ? "it is empty" : $"it is cut short, with no '{End}' line");
    }

    private static string Excerpt(string line)
    {
        var start = string.Concat(line.EnumerateRunes().Take(ExcerptCharacters));
        return Printable.Escape(start) + (start.Length < line.Length ? "..." : "");
    }

    private static void CheckHeader(string[] fields)
    {
        if (fields is not [Magic, var number] || !int.TryParse(number, out var version))
            throw new BookmarksException($"it does not start with '{Magic}'");
        if (version > Version)
            throw new BookmarksException($"it has format version {version} and this bm reads up to {Version}, so upgrade bm");
    }

    private static void ReadLine(string[] fields, string home, Snapshot into)
    {
        string Place(string field) => PathText.ExpandTilde(Unescape(field), home) is var path && PathText.IsAbsolute(path)
            ? PathText.Tidy(Limits.Check("path", path, Limits.PathBytes))
            : throw new FormatException("the path is not absolute");

        switch (fields)
        {
            case ["revision", var revision]:
                into.Revision = Whole(revision);
                break;
            case ["bookmark", var name, var path, var created, var role and ("default" or "-"), .. { Length: < 2 } note]:
                var text = note is [var field] ? Limits.Check("note", Unescape(field), Limits.NoteBytes) : null;
                into.Bookmarks.Add(new Bookmark(BookmarkName.Check(Unescape(name)), Place(path), text, role == "default", Whole(created)));
                break;
            case ["directory", var path, var visits, var last, var weight, var weighed]:
                into.Directories.Add(new DirectoryRecord(Place(path), Math.Max(1, Whole(visits)), Whole(last), Real(weight), Whole(weighed)));
                break;
            case ["destination", var query, var path, var verdict and ("accepted" or "chosen" or "rejected"), var weight, var used, .. { Length: < 2 } scope]:
                var levels = scope is [var count] ? (int)Math.Min(Whole(count), Limits.PathBytes) : 0;
                var destination = new Destination(Place(path), Real(weight), levels) { IsChosen = verdict == "chosen" };
                var habit = new HabitRecord(Limits.Check("query", Unescape(query), Limits.QueryBytes), destination, Whole(used));

                // Up to release 1.2 a rejected place was listed, with no weight.
                if (destination.Weight > 0)
                    into.Habits.Add(habit);
                break;
            default:
                throw new FormatException("not a bookmark, destination or directory line");
        }
    }

    private static long Whole(string field) => long.TryParse(field, out var value) && value is >= 0 and <= Limits.LatestTime
        ? value
        : throw new FormatException("a count or time is not a whole number");

    private static double Real(string field)
    {
        var isNumber = double.TryParse(field.Replace(',', '.'), NumberStyles.Float, null, out var value);
        return isNumber && value is >= 0 and < HeaviestWeight ? value : throw new FormatException("a weight is not a number");
    }

    /// <summary>Also escapes a final space, which editors like to trim.</summary>
    private static string Escape(string text)
    {
        var escaped = Printable.Escape(text.Replace(@"\", @"\\"));
        return escaped.EndsWith(' ') ? escaped[..^1] + @"\x20" : escaped;
    }

    private static char? CharacterOf(ReadOnlySpan<char> hex) =>
        int.TryParse(hex, NumberStyles.HexNumber, null, out var code) && Rune.IsValid(code) ? (char)code : null;

    private static string Unescape(string field)
    {
        if (!field.Contains('\\'))
            return field;

        var text = new StringBuilder();
        for (var i = 0; i < field.Length; i++)
        {
            var rest = field.AsSpan(i);
            var (piece, length) = rest switch
            {
                ['\\', '\\', ..] => (@"\", 2),
                ['\\', 't', ..] => ("\t", 2),
                ['\\', 'n', ..] => ("\n", 2),
                ['\\', 'r', ..] => ("\r", 2),
                ['\\', 'x', _, _, ..] when byte.TryParse(rest[2..4], NumberStyles.HexNumber, null, out var raw) => (RawText.Decode([raw]), 4),
                ['\\', 'u', _, _, _, _, ..] when CharacterOf(rest[2..6]) is { } character => (character.ToString(), 6),
                ['\\', ..] => throw new FormatException("a backslash starts no known escape"),
                _ => (field[i].ToString(), 1),
            };
            text.Append(piece);
            i += length - 1;
        }

        return text.ToString();
    }
}
