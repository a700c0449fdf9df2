using Bookmarks.Core;
using Bookmarks.Engine;

namespace Bookmarks.Import;

/// <summary>The data read from one file of one source, and the outcome of importing it.</summary>
public sealed class ImportResult : IImportedData
{
    /// <summary>The most remarks of each kind, so that one bad file cannot fill the screen.</summary>
    private const int MostReported = 20;

    private readonly ImportBuilder _builder;
    private readonly List<ForeignHome> _foreignHomes;

    /// <summary>Reads the file. Throws if nothing of it can be used.</summary>
    public ImportResult(ImportSource source, string path, ImportBuilder builder)
    {
        Source = source;
        ShownPath = PathText.WithTilde(path, builder.Home);
        _builder = builder;
        source.Read(path, builder);
        Snapshot = builder.Finish();
        _foreignHomes = ForeignHome.Among(Snapshot, builder.Home, builder.Disk);
        Missing = Snapshot.Directories.Count(record => builder.Disk.Check(record.Path) == Presence.Missing);
    }

    public ImportSource Source { get; }

    public string ShownPath { get; }

    public Snapshot Snapshot { get; }

    public long ReadAt => _builder.Now;

    /// <summary>What <see cref="Importer"/> did with the data. All zero until the caller sets it.</summary>
    public ImportOutcome Outcome { get; set; } = new(NewDirectories: 0, NewBookmarks: 0, Clashes: []);

    /// <summary>How many of the directories are not there. They are imported all the same, since a disk may be unplugged.</summary>
    public int Missing { get; }

    /// <summary>Not for another machine's home, whose paths are to be mended and not dropped.</summary>
    public string MissingRemark => Missing switch
    {
        0 => "",
        _ when _foreignHomes.Count > 0 => $"{Missing} gone",
        _ => $"{Missing} gone; 'bm clean' drops them",
    };

    public int Skipped => _builder.Skipped.Count + _builder.Gone + _builder.Unplaced + Clashes.Count();

    private IEnumerable<(Bookmark Lost, Bookmark Holder)> Clashes => _builder.Bookmarks.Clashes.Concat(Outcome.Clashes);

    /// <summary>What the user should know besides the counts.</summary>
    public List<string> Remarks()
    {
        var remarks = new List<string>();
        remarks.AddRange(Truncate(_builder.Skipped.ConvertAll(skip => $"skipped {ShownPath}, {skip.Where}: {skip.Why}")));
        remarks.AddRange(Truncate([.. Clashes.Select(clash => Describe(clash.Lost, clash.Holder))]));
        if (_builder.Gone > 0)
            remarks.Add($"left out of {ShownPath}: {Plural.Of(_builder.Gone, "path")} no longer there");
        if (_builder.Unplaced > 0)
            remarks.Add($"left out of {ShownPath}: {Plural.Of(_builder.Unplaced, "cd command")} whose folder is gone or cannot be told");
        remarks.AddRange(Truncate(_foreignHomes.ConvertAll(Describe)));
        return remarks;
    }

    /// <summary>Drops a bookmark with a generated name if its directory has a bookmark, and renames it if the name is in use.</summary>
    public IEnumerable<Bookmark> BookmarksFor(BookmarkSet existing)
    {
        var existingNames = existing.All.Select(bookmark => bookmark.Name).ToHashSet();
        var taken = existingNames.Concat(Snapshot.Bookmarks.Select(bookmark => bookmark.Name)).ToHashSet();
        foreach (var bookmark in Snapshot.Bookmarks)
        {
            if (!_builder.Bookmarks.GeneratedNames.Contains(bookmark.Name))
            {
                yield return bookmark;
            }
            else if (existing.At(bookmark.Path) is null)
            {
                var name = existingNames.Contains(bookmark.Name) ? BookmarkCollector.FreeName(bookmark.Path, taken) : bookmark.Name;
                taken.Add(name);
                yield return bookmark with { Name = name };
            }
        }
    }

    private static List<string> Truncate(List<string> lines) =>
        lines.Count <= MostReported ? lines : [.. lines.Take(MostReported), $"and {lines.Count - MostReported} more like these"];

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
