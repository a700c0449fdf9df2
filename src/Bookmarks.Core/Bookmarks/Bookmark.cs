namespace Bookmarks.Core;

/// <param name="Created">Unix seconds.</param>
/// <param name="Session">For a temporary bookmark, the one shell that sees it; otherwise empty.</param>
public sealed record Bookmark(string Name, string Path, string? Note = null, bool IsDefault = false, long Created = 0, string Session = "")
{
    internal FoldedName Folded => FoldedName.Of(Name);

    public bool HasSlotOf(Bookmark other) => Name == other.Name && Session == other.Session;
}
