using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>
/// The changes that one transaction saves. <see cref="Store.TakePending"/> makes it, and the caller must hand it back to either
/// <see cref="Store.Committed"/> or <see cref="Store.PutBack"/>. Nothing changes it afterwards, so it needs no lock.
/// </summary>
/// <param name="Steps">The bookmark changes and undo steps, oldest first.</param>
/// <param name="Bookmarks">All bookmarks after those steps; null if no step changes a bookmark.</param>
/// <param name="History">The keys of the changed history rows. Their values are read from the store's memory.</param>
/// <param name="Positions">How far the journal had been read to produce that history.</param>
/// <param name="Configs">The last good text of every config file; null if none has changed.</param>
/// <param name="Scheduled">The maintenance that these changes make necessary.</param>
/// <param name="Maintenance">All maintenance that is pending after this commit.</param>
public sealed record PendingCommit(
    IReadOnlyList<UnsavedStep> Steps,
    IReadOnlyList<Bookmark>? Bookmarks,
    DirtySet History,
    IReadOnlyList<JournalPosition> Positions,
    IReadOnlyDictionary<string, string>? Configs,
    PendingMaintenance Scheduled,
    PendingMaintenance Maintenance)
{
    /// <summary>Whether the commit drops paths for good, so that no copy of them may be kept.</summary>
    public bool IsPurge => Scheduled.HasFlag(PendingMaintenance.ReplaceBackups);
}

/// <summary>A bookmark change or undo step that is in memory only.</summary>
public sealed record UnsavedStep(UndoStep Step, bool Undoable);
