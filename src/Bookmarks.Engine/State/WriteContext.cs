using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The state inside one transaction, which is committed when the callback returns. The callback holds both locks.</summary>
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

    /// <summary>Skips the commit. Call it only if nothing has been changed.</summary>
    internal void Abandon() => IsAbandoned = true;
}
