namespace Bookmarks.Storage;

/// <summary>Maintenance that is due. It is committed with the change that causes it, so that any process can finish it.</summary>
[Flags]
public enum PendingMaintenance
{
    Nothing = 0,

    /// <summary>The journal holds a forgotten or excluded path, which must be overwritten.</summary>
    BlankJournal = 1,

    /// <summary>The WAL holds a forgotten or excluded path, or a bookmark change that the main file lacks.</summary>
    CheckpointWal = 2,

    /// <summary>The last backup plus the journal can no longer rebuild the history.</summary>
    BackUp = 4,

    /// <summary>The backups hold a forgotten path, which a repair would bring back.</summary>
    ReplaceBackups = 8,
}
