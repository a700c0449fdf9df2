using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Git;

/// <summary>The pattern syntax of gitignore(5). Git matches bytes, so patterns and texts here have one character for each byte.</summary>
internal static class GitPattern
{
    private const string Special = @"*?[\";
    private const int ByteValues = 256;

    /// <summary>A path in the form that patterns are matched against.</summary>
    public static string Subject(string path, bool ignoreCase) => Fold(AsBytes(path), ignoreCase);

    public static string AsBytes(string text) => Ascii.IsValid(text) ? text : Encoding.Latin1.GetString(RawText.Encode(text));

    /// <summary>Git ignores the case of ASCII letters only.</summary>
    public static string Fold(string text, bool ignoreCase) => ignoreCase && text.AsSpan().ContainsAnyInRange('A', 'Z')
        ? string.Create(text.Length, text, CopyInLowerCase)
        : text;

    /// <returns>Null for a malformed pattern, which matches nothing.</returns>
    public static Wildcard? Compile(string pattern, bool ignoreCase)
    {
        var steps = new List<WildcardStep>();
        for (var at = 0; at < pattern.Length;)
        {
            var rest = pattern.AsSpan(at);
            var (step, length) = rest switch
            {
                ['*', ..] => ParseStars(rest, startsName: at == 0 || pattern[at - 1] == '/'),
                ['?', ..] => (WildcardStep.AnyCharacter, 1),
                ['[', ..] => ParseClass(rest, ignoreCase),
                ['\\'] => default,
                ['\\', var escaped, ..] => (new WildcardStep.Literal(escaped.ToString()), 2),
                _ => ParseLiteral(rest, ignoreCase),
            };
            if (step is null)
                return null;
            steps.Add(step);
            at += length;
        }

        return new Wildcard(steps);
    }

    private static void CopyInLowerCase(Span<char> copy, string text)
    {
        for (var i = 0; i < text.Length; i++)
            copy[i] = char.IsAsciiLetterUpper(text[i]) ? char.ToLowerInvariant(text[i]) : text[i];
    }

    private static (WildcardStep? Step, int Length) ParseLiteral(ReadOnlySpan<char> pattern, bool ignoreCase)
    {
        var length = pattern.IndexOfAny(Special) is >= 0 and var special ? special : pattern.Length;
        return (new WildcardStep.Literal(Fold(pattern[..length].ToString(), ignoreCase)), length);
    }

    /// <summary>Several stars cross slashes only when they are a whole component. Elsewhere they mean the same as one.</summary>
    private static (WildcardStep? Step, int Length) ParseStars(ReadOnlySpan<char> pattern, bool startsName)
    {
        var after = pattern.TrimStart('*');
        var stars = pattern.Length - after.Length;
        var mayCrossSlashes = startsName && stars > 1;
        return after switch
        {
            ['/', ..] when mayCrossSlashes => (WildcardStep.AnyParents, stars + 1),
            [] or ['\\', '/', ..] when mayCrossSlashes => (WildcardStep.AnyText, stars),
            _ => (WildcardStep.WithinName, stars),
        };
    }

    private static (WildcardStep? Step, int Length) ParseClass(ReadOnlySpan<char> pattern, bool ignoreCase)
    {
        var isNegated = pattern is [_, '!' or '^', ..];
        var rest = pattern[(isNegated ? 2 : 1)..];
        var members = new bool[ByteValues];

        // With core.ignoreCase, git folds the members of ranges and named classes, but not a letter that stands alone.
        void AddAll(Func<char, bool> isMember)
        {
            for (var c = '\0'; c < ByteValues; c++)
                members[c] |= isMember(c) || (ignoreCase && char.IsAsciiLetterLower(c) && isMember(char.ToUpperInvariant(c)));
        }

        do
        {
            if (ClassNameAt(rest) is { } name)
            {
                if (NamedClass(name) is not { } isMember)
                    return default;
                AddAll(isMember);
                rest = rest[(name.Length + "[::]".Length)..];
                continue;
            }

            if (TakeCharacter(ref rest) is not { } first)
                return default;
            members[first] = true;
            if (rest is not ['-', not ']', ..])
                continue;

            rest = rest[1..];
            if (TakeCharacter(ref rest) is not { } last)
                return default;
            AddAll(c => first <= c && c <= last);
        }
        while (rest is not [']', ..]);

        return (new WildcardStep.OneOf(c => members[c] != isNegated), pattern.Length - rest.Length + 1);
    }

    /// <returns>Null at the end of the pattern.</returns>
    private static char? TakeCharacter(ref ReadOnlySpan<char> pattern)
    {
        var length = pattern is ['\\', ..] ? 2 : 1;
        if (pattern.Length < length)
            return null;

        var taken = pattern[length - 1];
        pattern = pattern[length..];
        return taken;
    }

    /// <summary>The name in a leading "[:name:]", or null.</summary>
    private static string? ClassNameAt(ReadOnlySpan<char> pattern) =>
        pattern is ['[', ':', ..] && pattern[..(pattern.IndexOf(']') + 1)] is [_, _, .. var name, ':', ']'] ? name.ToString() : null;

    private static Func<char, bool>? NamedClass(string name) => name switch
    {
        "alnum" => char.IsAsciiLetterOrDigit,
        "alpha" => char.IsAsciiLetter,
        "blank" => c => c is ' ' or '\t',
        "cntrl" => c => c is < ' ' or '\x7f',
        "digit" => char.IsAsciiDigit,
        "graph" => c => c is > ' ' and <= '~',
        "lower" => char.IsAsciiLetterLower,
        "print" => c => c is >= ' ' and <= '~',
        "punct" => c => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c),
        "space" => c => c is ' ' or '\t' or '\n' or '\r',
        "upper" => char.IsAsciiLetterUpper,
        "xdigit" => char.IsAsciiHexDigit,
        _ => null,
    };
}
