namespace Bookmarks.Core;

/// <summary>
/// Shell-style patterns: '*' and '?' within a component, '**' across components, and '[…]'. Unlike in git's rules, a backslash
/// escapes nothing, since it is a separator on Windows.
/// </summary>
public static class Glob
{
    /// <summary>A test for a whole text.</summary>
    public static Func<string, bool> ForName(string glob) => new Wildcard(Parse(glob, glob, ignoreCase: false)).Matches;

    /// <summary>The patterns that "{a,b}" stands for, as in a shell.</summary>
    public static IEnumerable<string> Alternatives(string glob)
    {
        const int Most = 1000;
        for (var close = glob.IndexOf('}'); close >= 0; close = glob.IndexOf('}', close + 1))
        {
            if (glob.LastIndexOf('{', close) is >= 0 and var open && glob[(open + 1)..close].Split(',') is [_, _, ..] choices)
                return choices.SelectMany(choice => Alternatives(glob[..open] + choice + glob[(close + 1)..])).Take(Most);
        }

        return [glob];
    }

    /// <summary>A test for the paths that the glob matches, and for everything below them.</summary>
    /// <param name="typed">The pattern as the user wrote it, for error messages.</param>
    /// <param name="isAbsolute">Whether the match must start where the path does.</param>
    public static Func<string, bool> ForTree(string glob, string typed, bool isAbsolute, bool ignoreCase = false)
    {
        var steps = Parse(glob, typed, ignoreCase);
        if (!isAbsolute)
            steps.Insert(0, WildcardStep.AnyText);
        steps.Add(WildcardStep.AnyDescendant);
        return new Wildcard(steps, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal).Matches;
    }

    private static List<WildcardStep> Parse(string glob, string typed, bool ignoreCase)
    {
        var steps = new List<WildcardStep>();
        for (var rest = glob.AsSpan(); !rest.IsEmpty;)
        {
            var (step, length) = rest switch
            {
                "/**" or ['/', '*', '*', '/', ..] => (WildcardStep.AnyDescendant, 3),
                ['*', '*', ..] => (WildcardStep.AnyText, 2),
                ['*', ..] => (WildcardStep.WithinName, 1),
                ['?', ..] => (WildcardStep.AnyCharacter, 1),
                ['[', ..] => ParseClass(rest, typed, ignoreCase),
                _ => ParseLiteral(rest),
            };
            steps.Add(step);
            rest = rest[length..];
        }

        return steps;
    }

    private static (WildcardStep Step, int Length) ParseLiteral(ReadOnlySpan<char> glob)
    {
        var length = glob.IndexOfAny("*?[") is >= 0 and var wildcard ? wildcard : glob.Length;

        // The slash before a '**' component belongs to that step.
        if (glob[(length - 1)..] is "/**" or ['/', '*', '*', '/', ..])
            length--;
        return (new WildcardStep.Literal(glob[..length].ToString()), length);
    }

    private static (WildcardStep Step, int Length) ParseClass(ReadOnlySpan<char> glob, string typed, bool ignoreCase)
    {
        var isNegated = glob is [_, '!' or '^', ..];
        var rest = glob[(isNegated ? 2 : 1)..];
        var ranges = new List<(char First, char Last)>();
        while (ranges.Count == 0 || rest is not [']', ..])
        {
            if (rest.IsEmpty)
                throw BookmarksException.Usage($"invalid pattern: {typed}; a [ is never closed");

            var isRange = rest is [_, '-', not ']', ..];
            if (isRange && rest[0] > rest[2])
                throw BookmarksException.Usage($"invalid pattern: {typed}; reversed character range");
            ranges.Add((rest[0], rest[isRange ? 2 : 0]));
            rest = rest[(isRange ? 3 : 1)..];
        }

        bool IsListed(char c) => ranges.Exists(range => range.First <= c && c <= range.Last);
        bool IsMember(char c) => IsListed(c) || (ignoreCase && (IsListed(char.ToLowerInvariant(c)) || IsListed(char.ToUpperInvariant(c))));
        return (new WildcardStep.OneOf(c => IsMember(c) != isNegated), glob.Length - rest.Length + 1);
    }
}
