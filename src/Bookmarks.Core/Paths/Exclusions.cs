namespace Bookmarks.Core;

/// <summary>Trees that are neither recorded nor offered. A pattern that is not absolute matches at any depth.</summary>
public sealed class Exclusions(IReadOnlyList<string> patterns)
{
    private readonly Func<string, bool>[] _tests = [.. patterns.Select(Compile)];

    public bool Covers(string path)
    {
        foreach (var test in _tests)
        {
            if (test(path))
                return true;
        }

        return false;
    }

    private static Func<string, bool> Compile(string pattern)
    {
        var absolute = PathText.IsAbsolute(pattern);
        var tree = absolute ? PathText.Tidy(pattern) : "/" + pattern.Trim('/');
        if (tree.AsSpan().IndexOfAny("*?[") < 0 && absolute)
            return path => PathText.IsWithin(path, tree);

        var matches = Glob.Compile($@"{(absolute ? "^" : "")}{Glob.ToRegex(tree)}(?:/|\z)", pattern);
        // A folder may really be called "[old]".
        return path => matches(path) || (absolute && PathText.IsWithin(path, tree));
    }
}
