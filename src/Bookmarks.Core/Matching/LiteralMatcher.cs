namespace Bookmarks.Core;

/// <summary>
/// Words must occur in the path in order and without overlap, the last one in the final component.
/// For /srv/shop/order-api: "api" matches at a word start, "ord" as a prefix, "rde" in the middle, "order api" as the
/// whole name, "shop api" and "op/order" match too; "shop" alone and "api shop" do not.
/// </summary>
public static class LiteralMatcher
{
    /// <summary>How much longer than the word a name can be and still be whole, as __tests__ is for "tests".</summary>
    public const int MostDecoration = 4;

    /// <param name="path">The folded path, which ends with the name.</param>
    public static Match? Find(Query query, FoldedName name, ReadOnlySpan<byte> path)
    {
        var text = name.Text;
        var word = query.Last;
        var best = -1;
        for (var at = 0; at <= text.Length - word.Length; at++)
        {
            if (text[at] != word[0] || (best >= 0 && !name.Starts[at]) || !text[at..].StartsWith(word))
                continue;
            if ((query.MustStart && at > 0) || (query.MustEnd && at + word.Length < text.Length))
                continue;
            if (!query.IsOneName && !LeadsUpTo(query, path[..(path.Length - text.Length + at)]))
                continue;
            best = at;
            if (name.Starts[at])
                break;
        }

        if (best < 0)
            return null;
        if (query.Leading.Length > 0 && WordsSpelling(query, text) > 1)
            return Match.WholeName;

        var isDotted = text[0] == '.' && text[1..].SequenceEqual(word) && !IsVersionControl(word);
        var isUnderscored = text.Length - word.Length is > 0 and <= MostDecoration && text.Trim((byte)'_').SequenceEqual(word);
        var isWhole = word.Length == text.Length || isDotted || isUnderscored;
        return new Match(name.Starts[best], best == 0, isWhole, (float)word.Length / text.Length, isDotted);
    }

    /// <summary>Whether everything typed ahead of the last name is found in the text ahead of its match.</summary>
    public static bool LeadsUpTo(Query query, ReadOnlySpan<byte> before)
    {
        if (!before.EndsWith(query.Parent))
            return false;

        // One slash can satisfy both the $ of one word and the ^ of the next.
        before = before[..^query.Parent.AsSpan().TrimStart((byte)'/').Length];
        foreach (var word in query.Leading)
        {
            var at = before.IndexOf(word);
            if (at < 0)
                return false;
            before = before[(at + word.AsSpan().TrimEnd((byte)'/').Length)..];
        }

        return true;
    }

    /// <summary>How many of the last words spell the whole name together, as "my app" does my-app and MyApp; 0 if they do not.</summary>
    public static int WordsSpelling(Query query, ReadOnlySpan<byte> name)
    {
        for (var count = 1; count <= query.Leading.Length + 1; count++)
        {
            var word = count == 1 ? query.Last : query.Leading[^(count - 1)];
            if (!name.EndsWith(word))
                return 0;
            if (name.Length == word.Length)
                return count;
            name = name[..^word.Length].TrimEnd(" -_."u8);
        }

        return 0;
    }

    /// <summary>Such names are not whole without their dot: "j git" does not mean .git.</summary>
    private static bool IsVersionControl(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("git"u8) || word.SequenceEqual("hg"u8) || word.SequenceEqual("jj"u8) || word.SequenceEqual("svn"u8);
}
