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

    /// <summary>The same change, without the bookmarks that it has at a forgotten path, before or after.</summary>
    public BookmarkChange Without(Func<string, bool> forgotten)
    {
        var dropped = Removed.Concat(Added).Where(b => forgotten(b.Path)).ToList();
        bool IsKept(Bookmark bookmark) => !dropped.Exists(other => other.HasSlotOf(bookmark));
        return dropped.Count == 0 ? this : new BookmarkChange([.. Removed.Where(IsKept)], [.. Added.Where(IsKept)]);
    }

    /// <summary>A bookmark that reversing this change would remove or replace, although this change did not save it; null if there is none.</summary>
    public Bookmark? InTheWayOfUndo(IEnumerable<Bookmark> bookmarks) => bookmarks.FirstOrDefault(now =>
        Added.FirstOrDefault(now.HasSlotOf) is { } saved ? saved.Id != 0 && saved.Id != now.Id : Removed.Any(now.HasSlotOf));

    /// <summary>As in "saving tax".</summary>
    public string Summary()
    {
        static string Names(IReadOnlyList<Bookmark> some) => some is [var only] ? only.Name : Plural.Of(some.Count, "bookmark");

        if (this is { Removed: [var old], Added: [var saved] } && old.Id == saved.Id && old.Name != saved.Name)
            return $"renaming {old.Name} to {saved.Name}";
        if (this is { Removed: [var before], Added: [var after] } && DiffersOnlyInNote(before, after))
            return $"changing the note of {after.Name}";

        // Saving a default also changes the former one, which comes after it.
        var names = Removed.Concat(Added).Where(b => !IsFormerDefault(b)).DistinctBy(b => b.Name).Count();
        if (names > 1 && Removed.Count > 0 && Added.Count > 0)
            return $"changing {Plural.Of(Describe(path => path).Count(), "bookmark")}";
        return Added.Count == 0 ? $"removing {Names(Removed)}" : $"saving {Names(Removed.Count == 0 ? Added : [Added[0]])}";
    }

    /// <summary>A line for each bookmark that changes.</summary>
    public IEnumerable<string> Describe(Func<string, string> show)
    {
        foreach (var gone in Removed.Where(b => !Added.Any(saved => saved.HasSlotOf(b) || IsRenamed(b, saved))))
            yield return $"removed {gone.Name} (was {show(gone.Path)})";
        foreach (var saved in Added)
        {
            var old = Removed.FirstOrDefault(saved.HasSlotOf);
            var replaced = old is null || old.Path == saved.Path ? "" : $" (replaced {show(old.Path)})";
            var kept = old?.Id == saved.Id && old.Path == saved.Path ? old : null;
            var before = Removed.FirstOrDefault(b => IsRenamed(b, saved)) ?? kept;
            var edits = before is null ? "" : string.Join("; ", Edits(before, saved, replaced));
            var isOnlyMadeDefault = saved.IsDefault && before == saved with { IsDefault = false };
            yield return edits == "" || isOnlyMadeDefault ? $"saved {saved.Name}: {show(saved.Path)}{Role(saved)}{replaced}" : edits;
        }
    }

    /// <summary>Each difference between two states of one bookmark.</summary>
    private static IEnumerable<string> Edits(Bookmark before, Bookmark after, string replaced)
    {
        if (before.Name != after.Name)
            yield return $"renamed {before.Name} to {after.Name}{replaced}";
        if (before.IsDefault != after.IsDefault)
            yield return $"{after.Name} is {(after.IsDefault ? "now" : "no longer")} the default";
        if (before.Note != after.Note)
            yield return after.Note is null ? $"cleared the note of {after.Name} (was: {before.Note})" : $"note of {after.Name}: {after.Note}";
    }

    private static string Role(Bookmark saved) => (saved.IsDefault ? " as the default" : "") + (saved.Session == "" ? "" : " for this shell only");

    private static bool IsRenamed(Bookmark old, Bookmark saved) => old.Id != 0 && old.Id == saved.Id && old.Name != saved.Name;

    private static bool DiffersOnlyInNote(Bookmark old, Bookmark saved) => old.Note != saved.Note && old with { Note = saved.Note } == saved;

    private bool IsFormerDefault(Bookmark either) =>
        Removed.FirstOrDefault(either.HasSlotOf) is { IsDefault: true } old && Added.Contains(old with { IsDefault = false });
}
