namespace Bookmarks.Core;

/// <summary>
/// A pattern as a list of steps, whatever syntax it was written in. Matching never backtracks: each step passes over the text once, and
/// updates the set of positions at which the steps so far can end.
/// </summary>
/// <example>
/// Against "abab", the pattern "*b" starts at {0}. The star makes that {0, 1, 2, 3, 4}, and "b" leaves {2, 4}. The set holds the end
/// of the text, so the pattern matches.
/// </example>
public sealed class Wildcard(IReadOnlyList<WildcardStep> steps, StringComparison comparison = StringComparison.Ordinal)
{
    private const int LongestTextOnStack = 1024;

    private readonly WildcardStep[] _steps = [.. steps];

    /// <summary>Most texts lack this, and one fast search rejects them.</summary>
    private readonly string _longestLiteral = steps.OfType<WildcardStep.Literal>().MaxBy(step => step.Text.Length)?.Text ?? "";

    /// <summary>Whether the steps match the whole text.</summary>
    public bool Matches(string text)
    {
        if (!text.Contains(_longestLiteral, comparison))
            return false;

        var ends = text.Length < LongestTextOnStack ? stackalloc bool[text.Length + 1] : new bool[text.Length + 1];
        ends[0] = true;
        foreach (var step in _steps)
        {
            var first = ends.IndexOf(true);
            if (first < 0)
                return false;
            step.Advance(text.AsSpan(first), ends[first..], comparison);
        }

        return ends[^1];
    }
}
