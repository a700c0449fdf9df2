namespace Bookmarks.Core;

/// <summary>Finds the top of the project that a directory belongs to. It remembers its answers, so make one for each request.</summary>
public sealed class Projects(IFileProbe disk, string home)
{
    private static readonly string[] BuildMarkers =
    [
        "package.json", "Cargo.toml", "go.mod", "pyproject.toml", "pom.xml", "build.gradle",
        "global.json", "Gemfile", "composer.json", "mix.exs", "CMakeLists.txt", "Makefile",
    ];

    private readonly Dictionary<string, string?> _checkouts = [];

    public static IReadOnlyList<string> CheckoutMarkers { get; } = [".git", ".hg", ".jj", ".svn"];

    /// <summary>The nearest checkout. A home directory under version control is not a project.</summary>
    /// <param name="tree">If given, a folder that was no checkout at its last listing is not looked at again.</param>
    public string? Checkout(string from, Folder? tree = null)
    {
        if (from == home)
            return null;
        if (_checkouts.TryGetValue(from, out var checkout))
            return checkout;

        // Each folder is looked at once, however many candidates lie below it.
        var unknown = PathText.SelfAndAncestors(from).TakeWhile(dir => dir != home && !_checkouts.ContainsKey(dir)).ToList();
        var listed = tree is null ? [] : Listings(tree, from);
        var nearest = Nearest(unknown.Where((_, up) => listed.ElementAtOrDefault(up) is not { ListedAtMtime: > 0, IsSkipped: false, IsCheckout: false }), CheckoutMarkers);
        checkout = nearest ?? (PathText.Parent(unknown[^1]) is { } above ? Checkout(above) : null);
        foreach (var dir in unknown.Where(dir => dir.Length >= (nearest?.Length ?? 0)))
            _checkouts[dir] = checkout;
        return checkout;
    }

    /// <summary>The nearest checkout, and then those around it.</summary>
    public IEnumerable<string> Enclosing(string from)
    {
        for (var checkout = Checkout(from); checkout is not null; checkout = PathText.Parent(checkout) is { } above ? Checkout(above) : null)
            yield return checkout;
    }

    /// <summary>Where <c>j --root</c> goes: the nearest checkout, else the nearest build file, else a home under version control.</summary>
    public string? Root(string from) =>
        Checkout(from) ?? Nearest(PathText.SelfAndAncestors(from), BuildMarkers) ?? Nearest(PathText.SelfAndAncestors(from), CheckoutMarkers);

    public string? Holding(string from, string marker) => Nearest(PathText.SelfAndAncestors(from), [marker]);

    /// <summary>The tree's entries for a path and for its ancestors, nearest first; null where it has none.</summary>
    private static List<Folder?> Listings(Folder tree, string path)
    {
        var (reached, stepsLeft) = tree.Toward(path);
        List<Folder?> listings = [.. new Folder?[stepsLeft]];
        for (var at = reached; at is not null; at = at.Parent)
            listings.Add(at);
        return listings;
    }

    private string? Nearest(IEnumerable<string> ancestors, IReadOnlyList<string> markers)
    {
        var dirs = ancestors.ToList();
        var found = disk.FirstPresent([.. dirs.SelectMany(dir => markers.Select(marker => PathText.Join(dir, marker)))]);
        return found < 0 ? null : dirs[found / markers.Count];
    }
}
