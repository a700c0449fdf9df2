using System.Text;
using FuzzySharp;

namespace Bookmarks.Core;

/// <summary>The bookmarks that one shell sees: the permanent ones, and its own temporary ones over them.</summary>
public sealed class BookmarkSet
{
    private const int SimilarFrom = 60;

    private Dictionary<string, Bookmark>? _byPath;

    public BookmarkSet(IReadOnlyList<Bookmark> all, string session)
    {
        Session = session;
        All = [.. all.Where(b => b.Session == "" || b.Session == session)];
        Visible = [.. All.OrderByDescending(b => b.Session.Length).DistinctBy(b => b.Name)
            .OrderBy(b => b.Name, StringComparer.OrdinalIgnoreCase).ThenBy(b => b.Name, StringComparer.Ordinal)];
    }

    public string Session { get; }

    /// <summary>Also the permanent bookmarks that a temporary one hides.</summary>
    public IReadOnlyList<Bookmark> All { get; }

    /// <summary>By name. A bookmark's number is its place here, counted from 1.</summary>
    public IReadOnlyList<Bookmark> Visible { get; }

    public Bookmark? Default => Visible.Where(b => b.IsDefault).MaxBy(b => b.Session.Length);

    public Bookmark? Find(string name) => Visible.FirstOrDefault(b => b.Name == name) ?? FindComposedOtherwise(name);

    /// <summary>The bookmark that a word names outright, by name or number. Tab may have left a slash after it.</summary>
    public Bookmark Named(string word)
    {
        var name = PathText.WithSlashes(word).TrimEnd('/');
        if (Locate(name, byNumber: true) is not var (bookmark, _))
            throw NotFound(word);
        return name.Contains('/') ? throw new BookmarksException($"no such bookmark: {word}; that is a folder below {bookmark.Name}") : bookmark;
    }

    /// <summary>The first bookmark that leads to this directory.</summary>
    public Bookmark? At(string path) => (_byPath ??= Visible.DistinctBy(b => b.Path).ToDictionary(b => b.Path)).GetValueOrDefault(path);

    /// <summary>Reads NAME, @NAME or, if allowed, a number (negative from the end), each with an optional /SUB.</summary>
    public (Bookmark Bookmark, string Path)? Locate(string word, bool byNumber)
    {
        word = PathText.WithSlashes(word);
        var name = word.Split('/')[0];
        var bookmark = Find(name) ?? (name.StartsWith('@') ? Find(name[1..]) : null);
        if (bookmark is null && byNumber && int.TryParse(name, out var number))
            bookmark = Visible.ElementAtOrDefault(number < 0 ? Visible.Count + number : number - 1);
        return bookmark is null ? null : (bookmark, Below(bookmark.Path, word));
    }

    /// <summary>Where NAME/SUB leads if NAME stands for that directory.</summary>
    public static string Below(string directory, string word) =>
        PathText.WithSlashes(word).Split('/', 2) is [_, var sub] ? PathText.Tidy(PathText.Join(directory, sub)) : directory;

    public IEnumerable<string> NamesLike(string word)
    {
        var typed = Folding.FoldToString(word);
        return Visible.Select(b => (b.Name, Likeness: Fuzz.Ratio(typed, Folding.FoldToString(b.Name))))
            .Where(b => b.Likeness >= SimilarFrom).OrderByDescending(b => b.Likeness).Select(b => b.Name).Take(3);
    }

    public BookmarksException NotFound(string word)
    {
        var name = PathText.IsAbsolute(word) ? word : PathText.WithSlashes(word).Split('/')[0];
        var near = string.Join(", ", NamesLike(name));
        return new BookmarksException($"no such bookmark: {name}; {(near == "" ? "'bm list' shows them all" : $"did you mean {near}?")}");
    }

    /// <summary>Finds a name that differs only in Unicode normalization: an accent as part of its letter, or as a separate character.</summary>
    private Bookmark? FindComposedOtherwise(string name)
    {
        if (Ascii.IsValid(name))
            return null;

        var loose = CanonicalCase.Normalize(name);
        return Visible.FirstOrDefault(b => b.Name.Length != name.Length
            && b.Name.Count(char.IsUpper) == name.Count(char.IsUpper)
            && CanonicalCase.Normalize(b.Name).Equals(loose, StringComparison.OrdinalIgnoreCase));
    }
}
