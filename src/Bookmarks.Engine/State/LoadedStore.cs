using Bookmarks.Core;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>An open store and the state derived from it, all discarded on a reload. Guarded by the memory lock.</summary>
internal sealed class LoadedStore(Store store)
{
    private IReadOnlyList<Bookmark>? _visibleOf;
    private BookmarkSet? _visible;

    public Store Store => store;

    public Learner Learner { get; } = new(store.History);

    public SpellingMerger Spellings { get; } = new(store.History);

    /// <summary>The data in memory no longer matches the database. A writer may set this under the write lock alone.</summary>
    public bool NeedsReload { get; set; }

    public BookmarkSet BookmarksOf(string session)
    {
        if (_visibleOf != store.Bookmarks || _visible?.Session != session)
            _visible = new BookmarkSet(store.Bookmarks, session);
        _visibleOf = store.Bookmarks;
        return _visible;
    }
}
