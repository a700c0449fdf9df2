namespace Bookmarks.Core;

/// <summary>A <see cref="History"/> for code that must not change it: ranking, deciding and listing.</summary>
public interface IHistoryView
{
    DirectoryIndex Index { get; }

    /// <summary>Visits so far: the clock by which use fades.</summary>
    long VisitCount { get; }

    RecentEvents Recent { get; }

    IReadOnlyDictionary<string, Habit> Habits { get; }

    IReadOnlyDictionary<string, Session> Sessions { get; }

    /// <summary>Of the directories that were visited or bookmarked, and of their ancestors, as last seen.</summary>
    IReadOnlyDictionary<string, FolderIdentity> Identities { get; }

    /// <summary>The moves that jumps have followed, by their old path.</summary>
    IReadOnlyDictionary<string, FollowedMove> Followed { get; }

    /// <summary>The known folder that is gone, and that this one was before a move which no jump has followed yet; null if there is none.</summary>
    string? FormerPathOf(string path, IFileProbe disk);

    /// <summary>What these words have learnt. It includes the jumps that the user has stayed at by that time.</summary>
    Habit HabitOf(Query query, long time);

    /// <summary>Whether the folder was forgotten, and so must not come back as one that was never entered.</summary>
    /// <param name="disk">With it, a folder that has moved since is recognised too.</param>
    bool IsKeptUndiscovered(string path, IFileProbe? disk);

    /// <summary>A copy on which a change can be tried out.</summary>
    History Copy();
}
