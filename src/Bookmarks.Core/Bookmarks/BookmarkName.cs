using System.Text;

namespace Bookmarks.Core;

/// <summary>A name must never be mistakable for a path or a flag, and must be safe to show.</summary>
public static class BookmarkName
{
    public static string Check(string name)
    {
        if (Fault(name) is not { } fault)
            return name;
        throw BookmarksException.Usage($"bad bookmark name: '{(name.Length > Limits.NameCharacters ? name[..20] + "…" : name)}'; {fault}");
    }

    public static string? Fault(string name) => name switch
    {
        _ when string.IsNullOrWhiteSpace(name) => "it is empty",
        _ when name.EnumerateRunes().Count() > Limits.NameCharacters => $"the limit is {Limits.NameCharacters} characters",
        _ when PathText.WithSlashes(name).Contains('/') => "it may not contain /",
        ['-' or '~', ..] => $"it may not start with {name[0]}",
        _ when PathText.IsExplicit(name) => "it would be read as a path",
        _ when !Printable.IsSafe(name) => "it may not contain control characters",
        _ => null,
    };

    /// <summary>The nearest valid name to a folder's name or another tool's label.</summary>
    public static string From(string text)
    {
        static bool IsAllowed(Rune rune) => rune.Value != '/' && Printable.Escape(rune) == rune.ToString();
        var letters = PathText.WithSlashes(text).EnumerateRunes().Select(rune => IsAllowed(rune) ? rune.ToString() : "_");
        var name = string.Concat(letters.SkipWhile(letter => letter is "-" or "~").Take(Limits.NameCharacters));
        return Fault(name) is null ? name : "root";
    }
}
