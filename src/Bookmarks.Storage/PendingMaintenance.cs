namespace Bookmarks.Storage;

/// <summary>Upkeep that is due. It is committed with the change that causes it, so that any process can finish it.</summary>
[Flags]
public enum PendingMaintenance
{
    Nothing = 0,

    /// <summary>The journal names something that must not be kept.</summary>
    BlankJournal = 1,

    /// <summary>The write-ahead log names such a thing, or holds a bookmark change that the main file lacks.</summary>
    CheckpointWal = 2,

    /// <summary>The journal no longer holds all that has happened since the last backup.</summary>
    BackUp = 4,

    /// <summary>The backups hold something that must not come back.</summary>
    ReplaceBackups = 8,
}
