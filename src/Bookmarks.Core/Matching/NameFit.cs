namespace Bookmarks.Core;

/// <summary>Compares how well the same words fit two paths, with no history and no disk.</summary>
public static class NameFit
{
    /// <returns>Null if the words do not match the path, even as a guess.</returns>
    public static Match? Of(Query query, string path)
    {
        Match? Find(Query words, MatchStage stage) => new Matcher(new Search(words, Cwd: null, Time: 0, Bookmarks: [])).Find(stage, path);

        if (query.IsEmpty)
            return null;
        return Find(query, MatchStage.AsTyped) ?? (query.Anchored() is { } anchored ? Find(anchored, MatchStage.AsTyped) : Find(query, MatchStage.Guess));
    }

    /// <summary>Whether the words match the path, and in no weaker way than they match the other.</summary>
    public static bool IsAsGood(Query query, string path, string other)
    {
        var (fit, theirs) = (Of(query, path), Of(query, other));
        return IsAsLiteral(fit, theirs) && (fit is { Whole: true } || theirs is not { Whole: true }) && (fit is { WordStart: true } || theirs is not { WordStart: true });
    }

    /// <summary>Whether there is a match, which is a guess only if the other is no better.</summary>
    public static bool IsAsLiteral(Match? fit, Match? other) => fit is { IsGuess: false } || (fit is not null && other is not { IsGuess: false });
}
