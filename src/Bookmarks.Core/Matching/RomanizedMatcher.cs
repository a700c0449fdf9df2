namespace Bookmarks.Core;

/// <summary>
/// Matches words to the Latin spelling of a path that they do not match as typed. For проекты/документы, "dok", "proekty dok" and
/// "проекты dok" match. The last word must start a word or a syllable, since a few letters are inside many spellings by chance.
/// </summary>
public static class RomanizedMatcher
{
    public static Match? Find(Query query, string path) => Romanization.AppliesTo(path) ? Find(query, new RomanizedPath(path)) : null;

    public static Match? Find(Query query, RomanizedPath path)
    {
        if (query.IsEmpty || (query.IsOneName && !path.IsNameRespelt))
            return null;
        if (LiteralMatcher.Find(query.Romanized, path.Name, path.Folded) is not { WordStart: true } match)
            return null;

        var folded = Folding.Fold(path.Original);
        var name = FoldedName.Of(PathText.Name(path.Original));
        if (LiteralMatcher.Find(query, name, folded) is not null)
            return null;

        // A word in another script means those very letters, and not others that sound the same.
        foreach (var word in query.OtherScriptParts)
        {
            var text = word.AsSpan().SequenceEqual(query.Last) ? name.Text : folded;
            if (text.IndexOf(word) < 0)
                return null;
        }

        return match;
    }
}
