namespace Bookmarks.Core;

/// <summary>Bookmarks that are removed and added in one step.</summary>
public sealed record BookmarkChange(IReadOnlyList<Bookmark> Removed, IReadOnlyList<Bookmark> Added)
{
    public static BookmarkChange None { get; } = new([], []);

    public BookmarkChange Reversed() => new(Added, Removed);

    public bool IsEmpty() => Removed.Count + Added.Count == 0;

    /// <summary>The shell that this change belongs to if it touches only temporary bookmarks; otherwise empty.</summary>
    public string Owner() => Removed.Concat(Added).Select(b => b.Session).Min(StringComparer.Ordinal) ?? "";

    public List<Bookmark> ApplyTo(IEnumerable<Bookmark> bookmarks)
    {
        var vacated = Removed.Concat(Added).Select(b => (b.Name, b.Session)).ToHashSet();
        return [.. bookmarks.Where(b => !vacated.Contains((b.Name, b.Session))), .. Added];
    }

    /// <summary>A line for each bookmark that changes.</summary>
    public IEnumerable<string> Describe(Func<string, string> show)
    {
        foreach (var gone in Removed.Where(b => !Added.Any(b.HasSlotOf)))
            yield return $"removed {gone.Name} (was {show(gone.Path)})";
        foreach (var saved in Added)
        {
            var old = Removed.FirstOrDefault(saved.HasSlotOf);
            if (old is { IsDefault: true } && old with { IsDefault = false } == saved)
            {
                yield return $"{saved.Name} is no longer the default";
                continue;
            }

            yield return $"saved {saved.Name}: {show(saved.Path)}"
                + (saved.IsDefault ? " as the default" : "")
                + (saved.Session == "" ? "" : " for this shell only")
                + (old is null || old.Path == saved.Path ? "" : $" (replaced {show(old.Path)})");
        }
    }
}
