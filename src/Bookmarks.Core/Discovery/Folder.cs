namespace Bookmarks.Core;

/// <summary>
/// One folder of the tree that discovery keeps in memory. There are up to 100,000, so every field costs memory. Scans change
/// the tree while searches read it: a list of children is replaced, never edited.
/// </summary>
public sealed class Folder(Folder? parent, string name)
{
    public Folder? Parent => parent;

    /// <summary>The top of the tree has no name, and its children are named for the roots of paths, such as "/".</summary>
    public string Name => name;

    public ulong Letters { get; } = NameFilter.Of(name);

    /// <summary>Its position in the <see cref="FolderIndex"/>.</summary>
    public int Number { get; internal set; }

    /// <summary>In ordinal order of their names.</summary>
    public Folder[] Children { get; set; } = [];

    /// <summary>Its modification time when it was last listed; 0 if it has not been.</summary>
    public long ListedAtMtime { get; set; }

    /// <summary>The low bits of its inode number, if its parent's listing gave that.</summary>
    public uint Inode { get; set; }

    public FolderKind Kind { get; set; }

    /// <summary>Its parent's listing or git showed it, and no filter keeps it out.</summary>
    public bool IsDiscoverable => Kind is not (FolderKind.KeptOut or FolderKind.AboveWorktree);

    /// <summary>It is ignored and no checkout of its own, so it is probably build output.</summary>
    public bool IsOutput => Kind == FolderKind.Ignored && !IsCheckout;

    /// <summary>It is not offered or entered, because it is unreadable, too large, a cache or a virtual environment.</summary>
    public bool IsSkipped { get; set; }

    /// <summary>The user has been at or below it.</summary>
    public bool IsOnVisitedPath { get; set; }

    /// <summary>It is one of the config's roots.</summary>
    public bool IsRoot { get; set; }

    public bool IsCheckout { get; set; }

    /// <summary>Changes whenever its ignore files do; 0 if it has none.</summary>
    public ushort IgnoreStamp { get; set; }

    public string Path => string.Create(PathLength, this, static (text, folder) => folder.WritePath(text));

    private int PathLength => parent is null ? 0 : parent.PathLength + (NeedsSlash ? 1 : 0) + name.Length;

    private bool NeedsSlash => parent!.Parent is not null && !parent.Name.EndsWith('/');

    /// <summary>The names by which a path is found from the top of the tree.</summary>
    public static string[] Steps(string path)
    {
        var root = PathText.Rules.HasDrives ? PathText.SelfAndAncestors(path).Last() : "/";
        return [root, .. path[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>The child's index, or the complement of the index that it would have.</summary>
    public static int IndexIn(Folder[] children, string name) => children.AsSpan().BinarySearch(new NameKey(name));

    public Folder? Child(string childName) => Children is var children && IndexIn(children, childName) is >= 0 and var at ? children[at] : null;

    /// <summary>From the top of the tree: the deepest folder on the way to a path, and how many steps are left from there.</summary>
    public (Folder Reached, int StepsLeft) Toward(string path)
    {
        var reached = this;
        var stepsLeft = 0;
        foreach (var step in Steps(path))
        {
            if (stepsLeft == 0 && reached.Child(step) is { } child)
                reached = child;
            else
                stepsLeft++;
        }

        return (reached, stepsLeft);
    }

    public bool IsBelow(Folder? other) => parent is not null && (parent == other || parent.IsBelow(other));

    public Folder? Find(string path) => Toward(path) is (var reached, 0) ? reached : null;

    /// <summary>Calls the action for each folder below this one that passes the test.</summary>
    public void Collect(Func<Folder, bool> test, Action<Folder> take)
    {
        foreach (var child in Children)
        {
            if (test(child))
                take(child);
            if (child.Children.Length > 0)
                child.Collect(test, take);
        }
    }

    private void WritePath(Span<char> text)
    {
        for (var at = this; at.Parent is not null; at = at.Parent)
        {
            at.Name.CopyTo(text[^at.Name.Length..]);
            text = text[..^at.Name.Length];
            if (!at.NeedsSlash)
                continue;

            text[^1] = '/';
            text = text[..^1];
        }
    }

    private readonly struct NameKey(string name) : IComparable<Folder>
    {
        public int CompareTo(Folder? other) => string.CompareOrdinal(name, other?.Name);
    }
}
