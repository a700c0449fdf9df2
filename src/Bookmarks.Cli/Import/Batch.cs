using System.Globalization;
using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>Collects what a reader finds in one source, and checks it on the way in.</summary>
/// <param name="progress">Told the number of rows from time to time.</param>
internal sealed class Batch(string home, long now, IFileProbe disk, Action<int>? progress = null)
{
    public const string LegacyCodePage = "it is not UTF-8, so probably in a legacy code page; convert the file, as with iconv -f cp1252 -t utf-8";

    /// <summary>So many bad lines before the first good one show that it is the wrong file.</summary>
    private const int HopelessLines = 1000;

    private const double MostVisits = 1e9;

    private readonly Dictionary<string, (double Visits, double Score, long Time)> _visited = [];
    private readonly OrderedDictionary<string, Bookmark> _marks = [];
    private readonly HashSet<string> _markedPaths = [];
    private int _rows;

    public string Home => home;

    public long Now => now;

    public IFileProbe Disk => disk;

    /// <summary>Where and why, never what the line said: it may be private.</summary>
    public List<(string Where, string Why)> Skipped { get; } = [];

    /// <summary>Bookmarks whose names were made up here, because the source has none.</summary>
    public HashSet<string> Unnamed { get; } = [];

    /// <summary>Set by a reader whose records need no conversion.</summary>
    public Snapshot? Ready { get; set; }

    /// <summary>Accepts a decimal comma. Null unless it is a finite number of at least 0.</summary>
    public static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, null, out var value) && double.IsFinite(value) && value >= 0 ? value : null;

    /// <summary>The factor by which zoxide and several others raise recent entries.</summary>
    public double Stepped(long time) => (now - time) switch { < 3600 => 4, < 86_400 => 2, < 604_800 => 0.5, _ => 0.25 };

    /// <summary>Replaces a leading spelling of the home directory as plain text, as the tools that wrote it did.</summary>
    public string WithHome(string path, params string[] spellings) =>
        Array.Find(spellings, spelling => path.StartsWith(spelling, StringComparison.Ordinal)) is { } found ? home + path[found.Length..] : path;

    public void Skip(int line, string why) => Skip($"line {line}", why);

    public void Skip(string where, string why)
    {
        Skipped.Add((where, why));
        if (_rows == 0 && Skipped.Count == HopelessLines)
            throw Hopeless();
    }

    /// <summary>Counts a record that is well formed but has nothing to import.</summary>
    public void Pass()
    {
        if (++_rows % 10_000 == 0)
            progress?.Invoke(_rows);
    }

    /// <param name="score">What the source ranks by.</param>
    /// <param name="time">Unix seconds of the last visit; 0 if unknown.</param>
    public void Visit(string where, string path, double visits, double score, long time)
    {
        if (Checked(where, path) is not { } tidy)
            return;

        var (before, earlier, then) = _visited.GetValueOrDefault(tidy);
        // A time in the future is not clamped to now, which would look new at every import.
        _visited[tidy] = (before + visits, earlier + score, Math.Max(then, time > now + 86_400 ? 0 : time));
    }

    /// <summary>A later bookmark of the same name replaces an earlier one, as in the tools that keep them.</summary>
    public void Mark(string where, string name, string path, string? note = null, long created = 0)
    {
        if (name.EnumerateRunes().Any(RawText.IsStandIn))
            Skip(where, LegacyCodePage);
        else if (Checked(where, path) is { } tidy && BookmarkName.From(name.Trim()) is var valid)
            _marks[valid] = new Bookmark(valid, tidy, note is null ? null : string.Concat(note.Replace("\0", "").EnumerateRunes().Take(Limits.NoteBytes / 4)), Created: created > 0 && created <= now ? created : now);
    }

    public void Unmark(string name)
    {
        Pass();
        _marks.Remove(BookmarkName.From(name.Trim()));
    }

    public Bookmark? Marked(string name) => _marks.GetValueOrDefault(BookmarkName.From(name.Trim()));

    /// <summary>Names it after its folder, with as many parents in front as it takes to be the only one.</summary>
    public void MarkUnnamed(string where, string path, bool isDefault = false)
    {
        if (Checked(where, path) is not { } tidy || !_markedPaths.Add(tidy))
            return;

        var parts = tidy.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var name = Enumerable.Range(1, parts.Length).Select(depth => string.Join('-', parts[^depth..]))
            .Concat(Enumerable.Range(_marks.Count + 1, int.MaxValue / 2).Select(n => parts is [] && n == _marks.Count + 1 ? "root" : $"dir-{n}"))
            .Select(BookmarkName.From).First(candidate => !_marks.ContainsKey(candidate));
        _marks[name] = new Bookmark(name, tidy, IsDefault: isDefault, Created: now);
        Unnamed.Add(name);
    }

    /// <summary>
    /// The square root keeps the source's order while bringing its totals, which span years, into the range of
    /// weights earned here. All are dated now, so that fading cannot reorder them.
    /// </summary>
    public Snapshot Finish() => Ready ?? (_rows == 0 && Skipped.Count > 0 ? throw Hopeless() : new Snapshot
    {
        Bookmarks = [.. _marks.Values],
        Directories = [.. _visited.Select(pair => new DirectoryRecord(
            pair.Key, (long)Math.Clamp(Math.Round(pair.Value.Visits), 1, MostVisits), pair.Value.Time, Math.Sqrt(Math.Min(pair.Value.Score, 1e24)) + 0.01, now))],
    });

    private string? Checked(string where, string path)
    {
        var fault = !PathText.IsAbsolute(path) ? "the path is not absolute"
            : path.Contains('\0') || Encoding.UTF8.GetByteCount(path) > Limits.PathBytes ? "the path is too long or holds a NUL"
            : !Ascii.IsValid(path) && path.EnumerateRunes().Any(RawText.IsStandIn) && disk.Check(path) != Presence.Directory ? LegacyCodePage
            : null;
        if (fault is not null)
        {
            Skip(where, fault);
            return null;
        }

        Pass();
        return PathText.Tidy(path);
    }

    private BookmarksException Hopeless() => new($"nothing in it has that format ({Skipped[0].Where}: {Skipped[0].Why})");
}
