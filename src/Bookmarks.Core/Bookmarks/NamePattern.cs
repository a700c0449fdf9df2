using System.Text.RegularExpressions;

namespace Bookmarks.Core;

/// <summary>A pattern for bookmark names: a glob, or a regular expression if it has syntax that only those have.</summary>
public static class NamePattern
{
    private static readonly TimeSpan MatchTime = TimeSpan.FromMilliseconds(250);

    public static bool IsPlainText(string pattern) => !IsRegex(pattern) && pattern.AsSpan().IndexOfAny("*?[") < 0;

    /// <summary>A test for whole names. An expression with an anchor of its own gets no second one.</summary>
    public static Func<string, bool> Compile(string pattern)
    {
        Limits.Check("pattern", pattern, Limits.QueryBytes);
        if (!IsRegex(pattern))
            return Glob.ForName(pattern);

        var asTyped = CompileRegex(pattern, pattern);
        return pattern is ['^', ..] or [.., '$'] ? asTyped : CompileRegex($@"^(?:{pattern})\z", pattern);
    }

    private static bool IsRegex(string pattern) => pattern.Any(@"^$()|+\{".Contains) || pattern.Contains(".*") || pattern.Contains(".?");

    /// <summary>Compiles a regular expression that stands for what the user typed.</summary>
    private static Func<string, bool> CompileRegex(string regex, string typed)
    {
        try
        {
            var compiled = new Regex(regex, RegexOptions.Singleline, MatchTime);
            return text => IsMatch(compiled, text, typed);
        }
        catch (RegexParseException e)
        {
            var reason = Regex.Replace(e.Error.ToString(), "(?<=.)[A-Z]", " $0").ToLower();
            throw BookmarksException.Usage($"invalid pattern: {typed}; {reason}");
        }
    }

    private static bool IsMatch(Regex regex, string text, string typed)
    {
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException)
        {
            throw BookmarksException.Usage($"pattern takes too long: {typed}; use a simpler one");
        }
    }
}
