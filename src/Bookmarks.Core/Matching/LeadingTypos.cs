namespace Bookmarks.Core;

/// <summary>Allows a typo in the words before the last: "sohp tests" for shop/tests.</summary>
internal sealed class LeadingTypos(Query query)
{
    private readonly TypoMatcher[] _words = Array.ConvertAll(query.Parts[..^1], word => new TypoMatcher(word));

    /// <summary>What the words earn when each is found, in order, in one of these folders; null if one is not.</summary>
    public double? Fit(ReadOnlySpan<char> folders)
    {
        var fit = 0.0;
        var next = 0;
        foreach (var range in folders.Split('/'))
        {
            if (next < _words.Length && FitOf(next, FoldedName.Of(folders[range].ToString())) is { } earned)
            {
                fit += earned;
                next++;
            }
        }

        return next == _words.Length ? fit : null;
    }

    private double? FitOf(int index, FoldedName name)
    {
        var word = query.Parts[index];
        if (name.Text.IndexOf(word) < 0 && _words[index].Find(name) is null)
            return null;
        return Math.Abs(name.Text.Length - word.Length) <= 1 ? Weights.LeadingWhole : Weights.LeadingStart;
    }
}
