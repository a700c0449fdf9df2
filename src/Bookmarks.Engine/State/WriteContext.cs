using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The state inside one transaction, which is committed when the callback that it was handed to returns.</summary>
public sealed class WriteContext : UpdateContext
{
    internal WriteContext(LoadedStore loaded, ConfigInForce config, DiskProbe disk, JournalIngester ingester, Transaction transaction)
        : base(loaded, config, disk, ingester) => Transaction = transaction;

    internal Transaction Transaction { get; }

    internal bool IsAbandoned { get; private set; }

    public void Change(BookmarkChange change, bool undoable = true)
    {
        Store.Change(new UndoStep(change), undoable);
        foreach (var bookmark in change.Added.TakeWhile(_ => Disk.HasTime))
            Identities.Record(bookmark.Path);
    }

    /// <summary>Nothing has been changed, so there is no commit to wait for or to fail.</summary>
    internal void Abandon() => IsAbandoned = true;
}
