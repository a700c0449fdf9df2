using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>What one file of one source holds, and what became of it.</summary>
internal sealed class ImportResult
{
    /// <summary>Of each kind, so that one bad file cannot fill the screen.</summary>
    private const int MostReported = 20;

    private readonly ImportBuilder _builder;
    private readonly List<ForeignHome> _foreignHomes;
    private readonly List<(Bookmark Lost, Bookmark Holder)> _clashes = [];

    /// <summary>Reads the file. Throws if nothing of it can be used.</summary>
    public ImportResult(ImportSource source, string path, ImportBuilder builder)
    {
        Source = source;
        ShownPath = PathText.WithTilde(path, builder.Home);
        _builder = builder;
        source.Read(path, builder);
        Snapshot = builder.Finish();
        _foreignHomes = ForeignHome.Among(Snapshot, builder.Home, builder.Disk);
    }

    public ImportSource Source { get; }

    public string ShownPath { get; }

    public Snapshot Snapshot { get; }

    public int NewDirectories { get; private set; }

    public int NewBookmarks { get; private set; }

    public int Skipped => _builder.Skipped.Count + _builder.Gone + _builder.Bookmarks.Clashes.Count + _clashes.Count;

    public void MergeInto(History history, Exclusions exclusions)
    {
        NewDirectories = HistoryMerge.Directories(history, Snapshot.Directories.Where(record => !exclusions.Covers(record.Path)), _builder.Now);
        HistoryMerge.Habits(history, Snapshot.Habits.Where(habit => !exclusions.Covers(habit.Destination.Path)), _builder.Now);
    }

    /// <summary>The bookmarks to add to these.</summary>
    public IReadOnlyList<Bookmark> BookmarksFor(BookmarkSet existing)
    {
        _clashes.Clear();
        var added = BookmarkEdits.SaveFree(existing, Wanted(existing), (lost, holder) => _clashes.Add((lost, holder))).Added;
        NewBookmarks = added.Count;
        return added;
    }

    /// <summary>What the user should know besides the counts.</summary>
    public List<string> Remarks()
    {
        var remarks = new List<string>();
        remarks.AddRange(AtMostSome(_builder.Skipped.ConvertAll(skip => $"skipped {ShownPath}, {skip.Where}: {skip.Why}")));
        remarks.AddRange(AtMostSome([.. _builder.Bookmarks.Clashes.Concat(_clashes).Select(clash => Describe(clash.Lost, clash.Holder))]));
        if (_builder.Gone > 0)
            remarks.Add($"left out of {ShownPath}: {Plural.Of(_builder.Gone, "path")} no longer there");
        remarks.AddRange(AtMostSome(_foreignHomes.ConvertAll(Describe)));
        return remarks;
    }

    private static List<string> AtMostSome(List<string> lines) =>
        lines.Count <= MostReported ? lines : [.. lines.Take(MostReported), $"and {lines.Count - MostReported} more like these"];

    /// <summary>A made-up name is not needed for a place that has one already, and gives way to a name that is in use.</summary>
    private IEnumerable<Bookmark> Wanted(BookmarkSet existing)
    {
        var theirs = existing.All.Select(bookmark => bookmark.Name).ToHashSet();
        var taken = theirs.Concat(Snapshot.Bookmarks.Select(bookmark => bookmark.Name)).ToHashSet();
        foreach (var bookmark in Snapshot.Bookmarks)
        {
            if (!_builder.Bookmarks.MadeUp.Contains(bookmark.Name))
            {
                yield return bookmark;
            }
            else if (existing.At(bookmark.Path) is null)
            {
                var name = theirs.Contains(bookmark.Name) ? BookmarkCollector.FreeName(bookmark.Path, taken) : bookmark.Name;
                taken.Add(name);
                yield return bookmark with { Name = name };
            }
        }
    }

    private string Describe(Bookmark lost, Bookmark holder)
    {
        var loser = lost.Name == holder.Name ? "it" : $"{lost.Name}, which would get that name,";
        return $"name clash: {holder.Name} stays {Show(holder.Path)}; in {Source.Name} {loser} is {Show(lost.Path)}";
    }

    private string Describe(ForeignHome other) =>
        $"{Source.Name} has {Plural.Of(other.Places, "path")} in {other.Path}, which seems to be another machine's home "
        + $"({other.Counterparts} found in yours); once imported, mend them with: bm mv {Shell.Bash.Quote(other.Path)} ~";

    private string Show(string path) => PathText.WithTilde(path, _builder.Home);
}
