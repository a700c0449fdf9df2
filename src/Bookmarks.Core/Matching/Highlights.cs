namespace Bookmarks.Core;

/// <summary>Finds the characters of a shown path or name that match the query.</summary>
public static class Highlights
{
    public static bool[] Find(Query query, string shown)
    {
        var (starts, origins) = (new List<bool>(), new List<int>());
        var text = Folding.Fold(shown, starts, origins);
        var marked = new bool[shown.Length];
        var end = text.Length;
        foreach (var word in query.Parts.Reverse())
        {
            var at = Locate(word, text.AsSpan(0, end), starts);
            if (at < 0)
                at = Locate(word, text, starts);
            if (at >= 0)
                end = at;
            foreach (var position in at >= 0 ? Enumerable.Range(at, word.Length) : Scatter(word, text))
                marked[origins[position]] = true;
        }

        return marked;
    }

    /// <summary>The occurrence in the deepest component, at a word start if it has one there.</summary>
    private static int Locate(byte[] word, ReadOnlySpan<byte> text, List<bool> starts)
    {
        var last = text.LastIndexOf(word);
        if (last < 0)
            return -1;
        for (var at = text[..last].LastIndexOf((byte)'/') + 1; at < last; at++)
        {
            if (starts[at] && text[at..].StartsWith(word))
                return at;
        }

        return last;
    }

    private static List<int> Scatter(byte[] word, byte[] text)
    {
        var positions = new List<int>();
        for (var (left, at) = (word.Length, text.Length - 1); left > 0 && at >= 0; at--)
        {
            if (text[at] != word[left - 1])
                continue;
            positions.Add(at);
            left--;
        }

        return positions.Count == word.Length ? positions : [];
    }
}
