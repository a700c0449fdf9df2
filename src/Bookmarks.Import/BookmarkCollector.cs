using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>
/// One source's bookmarks in its order, under the names that they have there. They get valid and unique names only
/// once all are known, so that a generated or corrected name never displaces a name that the user chose.
/// </summary>
internal sealed class BookmarkCollector
{
    private readonly OrderedDictionary<Key, Bookmark> _found = [];

    /// <summary>The names that <see cref="ToBookmarks"/> made up.</summary>
    public HashSet<string> GeneratedNames { get; } = [];

    /// <summary>The bookmarks that <see cref="ToBookmarks"/> left out, because their corrected name was in use.</summary>
    public List<(Bookmark Lost, Bookmark Holder)> Clashes { get; } = [];

    public void Define(Bookmark bookmark) => _found[new Key(bookmark.Name)] = bookmark;

    /// <summary>Adds a bookmark. If its name is empty or taken, it will be named after its folder.</summary>
    public void Suggest(Bookmark bookmark) => _found.TryAdd(new Key(bookmark.Name, bookmark.Path), bookmark);

    public void Remove(string name) => _found.Remove(new Key(name));

    public List<Bookmark> ToBookmarks()
    {
        var taken = new Dictionary<string, Bookmark>();
        var settled = new Dictionary<Key, Bookmark>();
        foreach (var (key, found) in _found.OrderBy(pair => Precedence(pair.Value.Name)))
        {
            var name = NameFor(key, found, taken);
            if (name is not null)
                taken[name] = settled[key] = found with { Name = name };
        }

        return [.. _found.Keys.Where(settled.ContainsKey).Select(key => settled[key])];
    }

    /// <summary>The first free name that is derived from the folder's path.</summary>
    public static string FreeName(string path, HashSet<string> taken) =>
        NamesAfter(path, taken.Count + 1).First(name => !taken.Contains(name));

    /// <summary>Assigns names in three passes: valid names, then names that can be corrected, then generated names.</summary>
    private static int Precedence(string name)
    {
        if (BookmarkName.Fault(name) is null)
            return 0;
        return IsUsable(name) ? 1 : 2;
    }

    private static bool IsUsable(string name) => BookmarkName.Fault(name) is null || name.Any(char.IsLetterOrDigit);

    /// <summary>The folder's name, then with one parent after another in front, then numbers.</summary>
    private static IEnumerable<string> NamesAfter(string path, int firstNumber)
    {
        var parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (parts is [])
            yield return "root";
        for (var depth = 1; depth <= parts.Length; depth++)
            yield return BookmarkName.From(string.Join('-', parts[^depth..]));
        for (var number = firstNumber; ; number++)
            yield return $"dir-{number}";
    }

    /// <returns>Null if the bookmark is there already, or has to be left out.</returns>
    private string? NameFor(Key key, Bookmark found, Dictionary<string, Bookmark> taken)
    {
        if (IsUsable(found.Name))
        {
            var wanted = BookmarkName.From(found.Name);
            if (!taken.TryGetValue(wanted, out var holder))
                return wanted;
            if (holder.Path == found.Path)
                return null;
            if (!key.IsLabel)
            {
                Clashes.Add((found, holder));
                return null;
            }
        }

        bool IsFreeOrLeadsHere(string name) => !taken.TryGetValue(name, out var other) || other.Path == found.Path;
        var name = NamesAfter(found.Path, taken.Count + 1).First(IsFreeOrLeadsHere);
        if (taken.ContainsKey(name))
            return null;

        GeneratedNames.Add(name);
        return name;
    }

    /// <param name="Path">Only for a label, which several places may share.</param>
    private sealed record Key(string Name, string? Path = null)
    {
        public bool IsLabel => Path is not null;
    }
}
