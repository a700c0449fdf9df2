using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Git;

/// <summary>
/// One line of an ignore file. Most lines never come near a folder's name, so the pattern is compiled only when a name has its literal
/// prefix and suffix.
/// </summary>
internal sealed class IgnoreRule
{
    private const string Special = @"*?[]\";

    private readonly string _pattern;
    private readonly string _prefix;
    private readonly string _suffix;
    private readonly bool _ignoreCase;
    private Wildcard? _wildcard;
    private bool _isCompiled;

    private IgnoreRule(string pattern, bool isException, bool ignoreCase)
    {
        IsAnchored = pattern.Contains('/');
        IsException = isException;
        _ignoreCase = ignoreCase;
        _pattern = pattern.StartsWith('/') ? pattern[1..] : pattern;

        var folded = GitPattern.Fold(_pattern, ignoreCase);
        _prefix = folded.AsSpan().IndexOfAny(Special) is >= 0 and var first ? folded[..first] : folded;
        _suffix = folded[(folded.AsSpan().LastIndexOfAny(Special) + 1)..].TrimStart('/');
    }

    /// <summary>Whether the pattern matches the path relative to the ignore file's folder, rather than a name at any depth.</summary>
    public bool IsAnchored { get; }

    public bool IsException { get; }

    /// <returns>The rules in reverse order, because the last matching line decides. Null if the text is past a limit.</returns>
    public static IgnoreRule[]? ParseAll(ReadOnlySpan<byte> text, bool ignoreCase)
    {
        var rules = new List<IgnoreRule>();
        foreach (var range in text.Split((byte)'\n'))
        {
            var line = Trim(text[range]);
            if (line is [] or [(byte)'#', ..])
                continue;
            if (rules.Count == GitLimits.Rules || line.Length > GitLimits.RuleBytes)
                return null;

            // A final slash restricts the rule to folders, and only folders are ever tested.
            var isException = line[0] == '!';
            var pattern = line[(isException ? 1 : 0)..(line[^1] == '/' ? ^1 : ^0)];
            rules.Add(new IgnoreRule(Encoding.Latin1.GetString(pattern), isException, ignoreCase));
        }

        rules.Reverse();
        return [.. rules];
    }

    /// <param name="subject">From <see cref="GitPattern.Subject"/>.</param>
    public bool Matches(string subject)
    {
        if (_prefix.Length == _pattern.Length)
            return subject == _prefix;
        if (!subject.StartsWith(_prefix, StringComparison.Ordinal) || !subject.EndsWith(_suffix, StringComparison.Ordinal))
            return false;

        if (!_isCompiled)
            (_wildcard, _isCompiled) = (GitPattern.Compile(_pattern, _ignoreCase), true);
        return _wildcard?.Matches(subject) == true;
    }

    /// <summary>Removes one CR, anything after a NUL, and the trailing spaces that are not escaped.</summary>
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> line)
    {
        if (line is [.., (byte)'\r'])
            line = line[..^1];
        if (line.IndexOf((byte)0) is >= 0 and var nul)
            line = line[..nul];

        var trimmed = line.TrimEnd((byte)' ');
        var backslashes = trimmed.Length - trimmed.TrimEnd((byte)'\\').Length;
        var isSpaceEscaped = backslashes % 2 == 1 && trimmed.Length < line.Length;
        return isSpaceEscaped ? line[..(trimmed.Length + 1)] : trimmed;
    }
}
