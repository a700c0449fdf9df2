using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Carries all that is known of a tree over to its new place, as one step that undo reverses.</summary>
internal sealed class Relocator(UpdateContext state)
{
    private const int MostSamples = 20;

    /// <summary>For a move that a jump has found by itself.</summary>
    public void Follow(FolderMove move, long time, bool isConfirmed)
    {
        var step = Apply(move.From, move.To);
        var uses = step.History!.Directories.ToDictionary(moved => moved.Path[move.From.Length..], moved => moved.Usage);
        state.History.SetFollowed(move.From, new FollowedMove(move, time, isConfirmed, [.. step.Bookmarks.Added.Select(bookmark => bookmark.Id)], uses));
    }

    public void Confirm(FollowedMove followed) => state.History.SetFollowed(followed.Move.From, followed with { IsConfirmed = true });

    /// <summary>Moves back what a jump has carried over, as far as its old path is a folder again. What came to the new place since stays.</summary>
    public void MoveBack(FollowedMove followed)
    {
        var move = followed.Move;
        bool IsBack(string path) => PathText.IsWithin(path, move.To) && state.Disk.Check(move.OldPathOf(path)) == Presence.Directory;

        var affected = state.Bookmarks.Where(bookmark => followed.Bookmarks.Contains(bookmark.Id) && IsBack(bookmark.Path)).ToList();
        var rests = followed.Uses.Keys.Where(rest => IsBack(move.To + rest)).ToList();
        var bookmarks = new BookmarkChange(affected, affected.ConvertAll(bookmark => bookmark with { Path = move.OldPathOf(bookmark.Path) }));
        Record(new UndoStep(bookmarks, new HistoryRewriter(state.History).MoveBack(followed, rests)), move.From);

        var left = followed with
        {
            Bookmarks = [.. followed.Bookmarks.Except(affected.Select(bookmark => bookmark.Id))],
            Uses = followed.Uses.ExceptBy(rests, use => use.Key).ToDictionary(),
        };
        state.History.SetFollowed(move.From, left.Bookmarks.Count + left.Uses.Count == 0 ? null : left);
    }

    public UndoStep Apply(string from, string to)
    {
        // After "mv a b; mkdir a; mv b a/old", what has been visited in a/old since is where it belongs.
        var staysPut = PathText.IsBelow(to, from);
        string Moved(string path) => PathText.IsWithin(path, from) && !(staysPut && PathText.IsWithin(path, to)) ? PathText.Rebase(path, from, to) : path;

        var affected = state.Bookmarks.Where(bookmark => Moved(bookmark.Path) != bookmark.Path).ToList();
        var bookmarks = new BookmarkChange(affected, affected.ConvertAll(bookmark => bookmark with { Path = Moved(bookmark.Path) }));
        var step = new UndoStep(bookmarks, state.History.Rewrite(Moved) with { Move = new FolderMove(from, to) });
        Record(step, to);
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

    private void Record(UndoStep step, string tree)
    {
        state.Store.Change(step, undoable: true);
        state.Store.Schedule(PendingMaintenance.BackUp);
        foreach (var path in step.Bookmarks.Added.Select(bookmark => bookmark.Path).Prepend(tree))
            state.Identities.Record(path);
    }
}
