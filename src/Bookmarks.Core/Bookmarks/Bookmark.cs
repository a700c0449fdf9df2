using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <param name="Created">Unix seconds.</param>
/// <param name="Session">For a temporary bookmark, the one shell that sees it; otherwise empty.</param>
public sealed record Bookmark(string Name, string Path, string? Note = null, bool IsDefault = false, long Created = 0, string Session = "")
{
    /// <summary>Stays the same when it is renamed or follows its folder. It is 0 until the store gives it one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Id { get; init; }

    internal FoldedName Folded => FoldedName.Of(Name);

    public bool HasSlotOf(Bookmark other) => Name == other.Name && Session == other.Session;

    public Bookmark WithId() => Id != 0 ? this : this with { Id = Random.Shared.NextInt64(1, long.MaxValue) };
}
