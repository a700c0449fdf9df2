using Bookmarks.Core;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>An open store and the state derived from it, all discarded on a reload. Guarded by the memory lock.</summary>
internal sealed class LoadedStore(Store store)
{
    private const long SearchAgainAfterSeconds = 600;

    private readonly Dictionary<string, long> _sought = [];
    private IReadOnlyList<Bookmark>? _visibleOf;
    private BookmarkSet? _visible;

    public Store Store => store;

    public Learner Learner { get; } = new(store.History);

    public SpellingMerger Spellings { get; } = new(store.History);

    /// <summary>The data in memory no longer matches the database. A writer may set this under the write lock alone.</summary>
    public bool NeedsReload { get; set; }

    /// <summary>Whether a search for this missing folder failed a short while ago.</summary>
    public bool WasSoughtLately(string path, long now) => _sought.TryGetValue(path, out var then) && Math.Abs(now - then) < SearchAgainAfterSeconds;

    public void NoteSought(string path, long now)
    {
        foreach (var old in _sought.Keys.Where(other => !WasSoughtLately(other, now)))
            _sought.Remove(old);
        _sought[path] = now;
    }

    /// <summary>Drops all failed searches, so that no forgotten path stays in memory. At worst a search is repeated.</summary>
    public void ClearSought() => _sought.Clear();

    public BookmarkSet BookmarksOf(string session)
    {
        if (_visibleOf != store.Bookmarks || _visible?.Session != session)
            _visible = new BookmarkSet(store.Bookmarks, session);
        _visibleOf = store.Bookmarks;
        return _visible;
    }
}
