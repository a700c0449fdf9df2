using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>A path whose folder was followed elsewhere, and which is a folder again, as after a fresh clone.</summary>
/// <param name="Steps">The step that followed it, and any that followed it further, oldest first.</param>
internal sealed record ReturnedFolder(IReadOnlyList<UndoStep> Steps)
{
    /// <summary>From the old path to where the folder is now.</summary>
    public FolderMove Move => new(MoveOf(Steps[0]).From, Steps.Skip(1).Select(MoveOf).Aggregate(MoveOf(Steps[0]).To, (path, next) => next.NewPathOf(path)));

    /// <param name="concerning">Only a folder whose old or new tree holds this path is looked for on the disk; null for any.</param>
    public static ReturnedFolder? Find(ReadContext state, string? concerning)
    {
        for (var first = 0; first < state.Follows.Count; first++)
        {
            var folder = StartingAt(state.Follows, first);
            var (from, to) = folder.Move;
            var isConcerned = concerning is null || PathText.IsWithin(concerning, from) || PathText.IsWithin(concerning, to);

            // 'bm mv' and 'bm forget' take the identity away, and with it the claim of the old path.
            if (isConcerned && from != to && state.History.Identities.ContainsKey(to) && folder.IsBack(state.Disk))
                return folder;
        }

        return null;
    }

    /// <summary>Puts the history back. What was visited or saved at the new place since then stays there.</summary>
    /// <returns>The change that puts the bookmarks back.</returns>
    public BookmarkChange GiveBack(History history, IReadOnlyList<Bookmark> bookmarks)
    {
        foreach (var step in Steps.Reverse())
            new HistoryRewriter(history).Undo(step.History!);

        var followed = bookmarks.Where(bookmark => OldPathOf(bookmark) != bookmark.Path).ToList();
        return new BookmarkChange(followed, followed.ConvertAll(bookmark => bookmark with { Path = OldPathOf(bookmark) }));
    }

    /// <summary>The bookmark's path before these steps. It is recognised by its path and age, since it may have been renamed.</summary>
    public string OldPathOf(Bookmark bookmark)
    {
        var path = bookmark.Path;
        foreach (var step in Steps.Reverse())
        {
            var changes = step.Bookmarks.Removed.Zip(step.Bookmarks.Added, (before, after) => (Before: before, After: after));
            path = changes.FirstOrDefault(change => change.After.Path == path && change.After.Created == bookmark.Created).Before?.Path ?? path;
        }

        return path;
    }

    private static FolderMove MoveOf(UndoStep step) => step.History!.Followed!;

    private static ReturnedFolder StartingAt(IReadOnlyList<UndoStep> follows, int first)
    {
        var folder = new ReturnedFolder([follows[first]]);
        foreach (var later in follows.Skip(first + 1))
        {
            if (PathText.IsWithin(folder.Move.To, MoveOf(later).From))
                folder = new ReturnedFolder([.. folder.Steps, later]);
        }

        return folder;
    }

    /// <summary>An empty parent in the old place is not enough: one of the places that were known must be there.</summary>
    private bool IsBack(DiskProbe disk)
    {
        var known = Steps[0].Bookmarks.Removed.Select(bookmark => bookmark.Path).Concat(Steps[0].History!.Directories.Select(moved => moved.Path));
        return disk.Check(Move.From) == Presence.Directory && known.TakeWhile(_ => disk.HasTime).Any(path => disk.Check(path) == Presence.Directory);
    }
}
