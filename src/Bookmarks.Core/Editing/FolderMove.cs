namespace Bookmarks.Core;

/// <summary>A folder that was renamed or moved on the disk.</summary>
public sealed record FolderMove(string From, string To)
{
    public string NewPathOf(string path) => PathText.Rebase(path, From, To);

    public string OldPathOf(string path) => PathText.Rebase(path, To, From);

    /// <summary>
    /// Whether the words name the folder at this new path less well than they did. Words that never matched it, such as a
    /// bookmark's name, are outdated if its own name has changed.
    /// </summary>
    public bool HasOutdated(Query words, string path) => !NameFit.IsAsGood(words, path, OldPathOf(path))
        && (PathText.Name(path) != PathText.Name(OldPathOf(path)) || NameFit.Of(words, OldPathOf(path)) is not null);
}

/// <summary>A move that a jump has followed. It is kept so that the old name asks once, and so that the old path can get back what it had.</summary>
/// <param name="Time">Unix seconds.</param>
/// <param name="IsConfirmed">The user has answered that the old name is to lead to the new place.</param>
/// <param name="Bookmarks">The ids of those that were carried over.</param>
/// <param name="Uses">The use that was carried over, by the rest of the path after the folder's own, such as "" and "/src".</param>
public sealed record FollowedMove(FolderMove Move, long Time, bool IsConfirmed, IReadOnlyList<long> Bookmarks, IReadOnlyDictionary<string, Usage> Uses)
{
    /// <summary>The same, after other folders have moved or were dropped; null if nothing is left of it.</summary>
    public FollowedMove? Rewritten(Func<string, string?> map)
    {
        // The old path goes where its parent goes. If a later folder at that path moves, this move has no part in it.
        var parent = PathText.Parent(Move.From)!;
        var from = PathText.Join(map(parent) ?? parent, PathText.Name(Move.From));
        if (map(Move.From) is null || map(Move.To) is not { } to || to == from)
            return null;

        var uses = Uses.Where(use => map(Move.From + use.Key) is not null && map(Move.To + use.Key) is not null).ToDictionary();
        return (from, to, uses.Count) == (Move.From, Move.To, Uses.Count) ? this : this with { Move = new FolderMove(from, to), Uses = uses };
    }
}
