using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Carries all that is known of a tree over to its new place, as one step that undo reverses.</summary>
internal sealed class Relocator(UpdateContext state)
{
    private const int MostSamples = 20;

    /// <summary>For a move that a jump has found by itself.</summary>
    public void Follow(FolderMove move) => Apply(move.From, move.To, move);

    public void GiveBack(ReturnedFolder returned)
    {
        var change = returned.GiveBack(state.History, state.Bookmarks);
        state.Store.Reverse(returned.Steps, change);
        NoteArrival(change, returned.Move.From);
    }

    /// <param name="followed">Null if the user has named the move.</param>
    public UndoStep Apply(string from, string to, FolderMove? followed = null)
    {
        // After "mv a b; mkdir a; mv b a/old", what has been visited in a/old since is where it belongs.
        var staysPut = PathText.IsBelow(to, from);
        string Moved(string path) => PathText.IsWithin(path, from) && !(staysPut && PathText.IsWithin(path, to)) ? PathText.Rebase(path, from, to) : path;

        var affected = state.Bookmarks.Where(bookmark => Moved(bookmark.Path) != bookmark.Path).ToList();
        var bookmarks = new BookmarkChange(affected, affected.ConvertAll(bookmark => bookmark with { Path = Moved(bookmark.Path) }));
        var step = new UndoStep(bookmarks, state.History.Rewrite(Moved) with { Followed = followed });
        state.Store.Change(step, undoable: true);
        NoteArrival(bookmarks, to);
        return step;
    }

    /// <summary>"mv code archive" renames the folder, unless archive was there before: then it is now archive/code.</summary>
    public string TargetAsMvWould(string from, string to)
    {
        var inside = PathText.Join(to, PathText.Name(from));
        if (inside == from || state.Disk.Check(inside) != Presence.Directory)
            return to;

        if (state.History.Identities.TryGetValue(from, out var identity) && identity.IsSafe())
        {
            if (FolderIdentities.Of(inside, state.Disk)?.HasInodeOf(identity) == true)
                return inside;
            if (FolderIdentities.Of(to, state.Disk)?.HasInodeOf(identity) == true)
                return to;
        }

        // A project often holds a package of its own name. So count where the known folders below it are now.
        var below = state.History.Index.Visited().Select(directory => directory.Path).Concat(state.Bookmarks.Select(bookmark => bookmark.Path));
        var samples = below.Where(path => PathText.IsBelow(path, from)).Take(MostSamples).ToList();
        int FoundIn(string target) => samples.Count(path => state.Disk.Check(PathText.Rebase(path, from, target)) == Presence.Directory);
        var lead = FoundIn(to) - FoundIn(inside);
        var looksLikeTheFolder = PathText.Name(to) == PathText.Name(from) || (IsProject(to) && !IsProject(inside));
        return lead > 0 || (lead == 0 && looksLikeTheFolder) ? to : inside;
    }

    private bool IsProject(string path) => new Projects(state.Disk, home: "").Root(path) == path;

    private void NoteArrival(BookmarkChange change, string tree)
    {
        state.Store.Schedule(PendingMaintenance.BackUp);
        foreach (var path in change.Added.Select(bookmark => bookmark.Path).Prepend(tree))
            state.Identities.Record(path);
    }
}
