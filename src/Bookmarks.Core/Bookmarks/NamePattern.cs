namespace Bookmarks.Core;

/// <summary>A pattern for bookmark names: a glob, or a regular expression if it has syntax that only those have.</summary>
public static class NamePattern
{
    public static bool IsPlainText(string pattern) => !IsRegex(pattern) && pattern.AsSpan().IndexOfAny("*?[") < 0;

    /// <summary>A test for whole names. An expression with an anchor of its own gets no second one.</summary>
    public static Func<string, bool> Compile(string pattern)
    {
        Limits.Check("pattern", pattern, Limits.QueryBytes);
        if (!IsRegex(pattern))
            return Glob.Compile($@"^{Glob.ToRegex(pattern)}\z", pattern);

        var asTyped = Glob.Compile(pattern, pattern);
        return pattern is ['^', ..] or [.., '$'] ? asTyped : Glob.Compile($@"^(?:{pattern})\z", pattern);
    }

    private static bool IsRegex(string pattern) => pattern.Any(@"^$()|+\{".Contains) || pattern.Contains(".*") || pattern.Contains(".?");
}
