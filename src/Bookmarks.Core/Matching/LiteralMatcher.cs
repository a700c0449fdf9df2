namespace Bookmarks.Core;

/// <summary>
/// Words must occur in the path in order and without overlap, the last one in the final component.
/// For /srv/shop/order-api: "api" matches at a word start, "ord" as a prefix, "rde" in the middle, "shop api" and
/// "op/order" match too; "shop" alone and "api shop" do not.
/// </summary>
public static class LiteralMatcher
{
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
            if (!query.IsOneName && !LeadsUpTo(query, path[..(path.Length - text.Length + at)]))
                continue;
            best = at;
            if (name.Starts[at])
                break;
        }

        return best < 0 ? null : new Match(name.Starts[best], best == 0, word.Length == text.Length, (float)word.Length / text.Length);
    }

    /// <summary>Whether everything typed ahead of the last name is found in the text ahead of its match.</summary>
    public static bool LeadsUpTo(Query query, ReadOnlySpan<byte> before)
    {
        if (!before.EndsWith(query.Parent))
            return false;

        before = before[..^query.Parent.Length];
        foreach (var word in query.Leading)
        {
            var at = before.IndexOf(word);
            if (at < 0)
                return false;
            before = before[(at + word.Length)..];
        }

        return true;
    }
}
