using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>The folder that a jump names, and how it names it. It tells whether a followed move concerns that jump.</summary>
/// <param name="Bookmark">Null if the words were ranked.</param>
/// <param name="Folder">The bookmark's folder, or the match. The destination may be below a bookmark's.</param>
internal sealed record Target(JumpArguments Arguments, Bookmark? Bookmark, string Folder, ShellContext Here)
{
    public Query Words => field ??= Bookmark is null ? Query.Typed(Arguments.Words, Here.Home) : new Query([Bookmark.Name]);

    public bool WasCarriedBy(FollowedMove followed) => PathText.IsWithin(Folder, followed.Move.To)
        && (Bookmark is null || followed.Bookmarks.Contains(Bookmark.Id));

    /// <summary>The destination's old path, if that is a folder again and this jump means it; otherwise null.</summary>
    public string? OldPathIfBack(FollowedMove followed, string destination, IFileProbe disk)
    {
        var move = followed.Move;
        if (Bookmark is null && PathText.IsWithin(Folder, move.From) && followed.Uses.ContainsKey(Folder[move.From.Length..]))
            return destination;
        if (!WasCarriedBy(followed) || (Bookmark is null && !followed.Uses.ContainsKey(Folder[move.To.Length..])))
            return null;

        // Words that fit both copies mean the one that the user is in.
        var meansOld = Bookmark is not null || move.HasOutdated(Words, Folder)
            || (NameFit.IsAsGood(Words, move.OldPathOf(Folder), Folder) && !PathText.IsWithin(Here.Cwd, move.To));
        return meansOld && disk.Check(move.OldPathOf(Folder)) == Presence.Directory && disk.Check(move.OldPathOf(destination)) == Presence.Directory
            ? move.OldPathOf(destination)
            : null;
    }
}
