using System.Text;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Tests.InProcess.Import;

/// <summary>Runs readers in process, on a scratch home with variables of its own.</summary>
public abstract class Importing : IDisposable
{
    protected const long Now = 1_800_000_000;

    private readonly DiskProbe _disk = new();

    protected Scratch Scratch { get; } = new();

    protected string Home => Scratch.Root;

    protected Dictionary<string, string> Variables { get; } = [];

    private protected ImportEnvironment Here => new(Home, Variables.GetValueOrDefault);

    public void Dispose()
    {
        _disk.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected ImportResult ReadAt(string source, string path) => new(ImportSource.Named(source), path, new ImportBuilder(Here, Now, _disk));

    private protected ImportResult Read(string source, byte[] content)
    {
        // ext4 waits for the disk when a file is written over.
        File.Delete(Home + "/input");
        File.WriteAllBytes(Home + "/input", content);
        return ReadAt(source, Home + "/input");
    }

    private protected ImportResult Read(string source, string text) => Read(source, Encoding.UTF8.GetBytes(text.Replace("<home>", Home)));

    /// <summary>Imports into a new store that holds the existing bookmarks, and returns the bookmarks that were added.</summary>
    private protected List<Bookmark> Import(ImportResult result, Bookmark[] existing)
    {
        using var coordinator = new StoreCoordinator(new Locations(Home, Home + "/data", Home + "/config.toml"), TimeProvider.System);
        coordinator.Write("save", editsHistory: false, state =>
        {
            state.Change(new BookmarkChange([], existing));
            return true;
        });
        result.Outcome = new Importer(coordinator).Save([result])[0];
        return coordinator.Read(state => state.Bookmarks.ExceptBy(existing.Select(old => old.Name), bookmark => bookmark.Name).ToList());
    }

    /// <summary>As "name=path, name=path", with ~ for home.</summary>
    private protected string BookmarksOf(ImportResult result) => Short(result.Snapshot.Bookmarks.Select(bookmark => $"{bookmark.Name}={bookmark.Path}"));

    /// <summary>As "path×visits, path×visits", heaviest first.</summary>
    private protected string Visits(ImportResult result) =>
        Short(result.Snapshot.Directories.OrderByDescending(record => record.Weight).Select(record => $"{record.Path}×{record.Visits}"));

    private string Short(IEnumerable<string> entries) => string.Join(", ", entries).Replace(Home, "~");
}
