using System.Globalization;
using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Collects what a reader finds in one source, and checks it on the way in.</summary>
/// <param name="progress">Told the number of rows from time to time.</param>
public sealed class ImportBuilder(ImportEnvironment here, long now, IFileProbe disk, Action<int>? progress = null)
{
    public const string LegacyCodePage =
        "it is not UTF-8, so probably in a legacy code page; convert the file, as with iconv -f cp1252 -t utf-8";

    /// <summary>After this many bad lines before the first good one, the file is rejected as the wrong format.</summary>
    private const int HopelessLines = 1000;

    private const int RowsBetweenReports = 10_000;
    private const double MostVisits = 1e9;
    private const double HighestScore = 1e24;

    /// <summary>The least weight, so that a directory with a rank of 0 still enters the history.</summary>
    private const double LeastWeight = 0.01;

    private readonly Dictionary<string, (double Visits, double Score, long Time)> _visited = [];
    private int _rows;

    public ImportEnvironment Here => here;

    public string Home => here.Home;

    public long Now => now;

    public IFileProbe Disk => disk;

    internal BookmarkCollector Bookmarks { get; } = new();

    /// <summary>The position of each skipped record and the reason. Another tool's record is not quoted, since it may be private.</summary>
    public List<(string Where, string Why)> Skipped { get; } = [];

    /// <summary>How many entries <see cref="IsStillDirectory"/> found to be gone.</summary>
    public int Gone { get; private set; }

    /// <summary>How many cd commands of a shell history led to no folder that can be found.</summary>
    public int Unplaced { get; set; }

    /// <summary>Set by a reader whose records need no conversion.</summary>
    public Snapshot? Ready { get; set; }

    /// <summary>Accepts a decimal comma. Null unless it is a finite number of at least 0.</summary>
    public static double? Number(string text)
    {
        var isNumber = double.TryParse(text.Replace(',', '.'), NumberStyles.Float, null, out var value);
        return isNumber && double.IsFinite(value) && value >= 0 ? value : null;
    }

    /// <summary>The factor by which zoxide and several others raise recent entries.</summary>
    public double Stepped(long time) => (now - time) switch
    {
        < Seconds.Hour => 4,
        < Seconds.Day => 2,
        < Seconds.Week => 0.5,
        _ => 0.25,
    };

    /// <summary>Replaces a leading ~, $HOME or the like by plain text substitution, as the tools that wrote the path do.</summary>
    public string WithHome(string path, params string[] spellings)
    {
        var found = Array.Find(spellings, spelling => path.StartsWith(spelling, StringComparison.Ordinal));
        return found is null ? path : Home + path[found.Length..];
    }

    /// <summary>Trailing spaces are usually left by an editor, although a directory's name can end in one.</summary>
    public string WithoutStraySpace(string path)
    {
        var trimmed = path.TrimEnd();
        return trimmed == path || disk.Check(WrittenPath.Read(path, here)) == Presence.Directory ? path : trimmed;
    }

    /// <summary>For sources that also list files or temporary folders. A path that exists below this home instead of another still counts.</summary>
    public bool IsStillDirectory(string path)
    {
        var presence = disk.Check(path);
        if (presence == Presence.Directory || ForeignHome.HasCounterpart(path, Home, disk))
            return true;

        Pass();
        if (presence != Presence.File)
            Gone++;
        return false;
    }

    public void Skip(int line, string why) => Skip($"line {line}", why);

    public void Skip(string where, string why)
    {
        Skipped.Add((where, why));
        if (_rows == 0 && Skipped.Count == HopelessLines)
            throw Hopeless();
    }

    /// <summary>Reports a record that is well formed but cannot be imported.</summary>
    public void Decline(string where, string why)
    {
        Pass();
        Skip(where, why);
    }

    /// <summary>Counts a record that is well formed but has nothing to import.</summary>
    public void Pass()
    {
        if (++_rows % RowsBetweenReports == 0)
            progress?.Invoke(_rows);
    }

    /// <param name="score">What the source ranks by.</param>
    /// <param name="time">Unix seconds of the last visit; 0 if unknown.</param>
    public void Visit(string where, string path, double visits, double score, long time)
    {
        if (Checked(where, path) is not { } tidy)
            return;

        // A time in the future is not clamped to now, which would look new at every import.
        var believable = time > now + Seconds.Day ? 0 : time;
        var earlier = _visited.GetValueOrDefault(tidy);
        _visited[tidy] = (earlier.Visits + visits, earlier.Score + score, Math.Max(earlier.Time, believable));
    }

    /// <summary>For tools in which a name is unique, and saving it again replaces it.</summary>
    public void AddBookmark(string where, string name, string path, string? note = null, long created = 0)
    {
        if (CheckedBookmark(where, name, path) is { } mark)
            Bookmarks.Define(mark with { Note = Shortened(note), Created = created > 0 && created <= now ? created : now });
    }

    /// <summary>For tools in which a name is optional, and need not be unique.</summary>
    public void AddLabelled(string where, string label, string path, bool isDefault = false)
    {
        if (CheckedBookmark(where, label, path) is { } mark)
            Bookmarks.Suggest(mark with { IsDefault = isDefault });
    }

    public void RemoveBookmark(string name)
    {
        Pass();
        Bookmarks.Remove(name.Trim());
    }

    public Snapshot Finish()
    {
        if (Ready is not null)
            return Ready;
        if (_rows == 0 && Skipped.Count > 0)
            throw Hopeless();
        return new Snapshot { Bookmarks = Bookmarks.ToBookmarks(), Directories = [.. _visited.Keys.Select(Record)] };
    }

    private static string? Shortened(string? note)
    {
        const int longestCharacterBytes = 4;
        return note is null ? null : string.Concat(note.Replace("\0", "").EnumerateRunes().Take(Limits.NoteBytes / longestCharacterBytes));
    }

    /// <summary>
    /// The square root keeps the source's order while bringing its totals, which span years, into the range of
    /// weights earned here. All are dated now, so that fading cannot reorder them.
    /// </summary>
    private DirectoryRecord Record(string path)
    {
        var (visits, score, time) = _visited[path];
        var weight = Math.Sqrt(Math.Min(score, HighestScore)) + LeastWeight;
        return new DirectoryRecord(path, (long)Math.Clamp(Math.Round(visits), 1, MostVisits), time, weight, now);
    }

    private Bookmark? CheckedBookmark(string where, string name, string path)
    {
        if (InputFile.HasForeignBytes(name))
        {
            Skip(where, LegacyCodePage);
            return null;
        }

        if (Checked(where, path) is not { } tidy)
            return null;
        if (disk.Check(tidy) != Presence.File)
            return new Bookmark(name.Trim(), tidy, Created: now);

        Skip(where, "it leads to a file, not a directory");
        return null;
    }

    private string? Checked(string where, string written)
    {
        var path = WrittenPath.Read(written, here);
        if (WrittenPath.IsUrl(path))
        {
            Decline(where, "the location is remote, or not a folder on a disk");
            return null;
        }

        if (Fault(path) is { } fault)
        {
            Skip(where, fault);
            return null;
        }

        Pass();
        return PathText.Tidy(path);
    }

    private string? Fault(string path)
    {
        if (path == "")
            return "the path is missing";
        if (!PathText.IsAbsolute(path))
            return path.StartsWith('$') ? "the path starts with a variable that has no fixed value here" : "the path is not absolute";
        if (path.Contains('\0') || Encoding.UTF8.GetByteCount(path) > Limits.PathBytes)
            return "the path is too long or holds a NUL";
        return InputFile.HasForeignBytes(path) && disk.Check(path) != Presence.Directory ? LegacyCodePage : null;
    }

    private BookmarksException Hopeless() => new($"nothing in it has that format ({Skipped[0].Where}: {Skipped[0].Why})");
}
