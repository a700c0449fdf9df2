namespace Bookmarks.Core;

/// <summary>The other paths that lead to the home directory. What is below one of them is stored below home itself, so a folder has one entry.</summary>
public sealed class HomeSpellings
{
    private readonly string _home;
    private readonly string[] _others;

    /// <param name="realPath">Resolves the symlinks in a path.</param>
    public HomeSpellings(string home, Func<string, string> realPath)
    {
        _home = home;
        var real = realPath(home);

        // Either home is a link to the real folder, or /home is a link to where it is.
        string[] candidates = real.StartsWith("/home/", StringComparison.Ordinal) ? [real] : [real, PathText.Join("/home", PathText.Name(real))];
        bool IsOther(string path) => !PathText.IsWithin(path, home) && !PathText.IsWithin(home, path) && (path == real || realPath(path) == real);
        _others = Array.FindAll(candidates, IsOther);
    }

    public bool Any => _others.Length > 0;

    public string Canonical(string path)
    {
        foreach (var other in _others)
        {
            if (PathText.IsWithin(path, other))
                return PathText.Rebase(path, other, _home);
        }

        return path;
    }
}
