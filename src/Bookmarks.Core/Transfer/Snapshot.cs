namespace Bookmarks.Core;

/// <summary>A directory's use as it travels between machines and tools.</summary>
/// <param name="WeighedAt">The Unix time up to which the weight has been faded.</param>
public readonly record struct DirectoryRecord(string Path, long Visits, long LastVisit, double Weight, long WeighedAt);

/// <summary>One destination of a query, with its weight as it stood at <paramref name="UsedAt"/>.</summary>
public sealed record HabitRecord(string Query, Destination Destination, long UsedAt);

/// <summary>What an export holds and an import brings.</summary>
public sealed class Snapshot
{
    public List<Bookmark> Bookmarks { get; init; } = [];

    public List<DirectoryRecord> Directories { get; init; } = [];

    public List<HabitRecord> Habits { get; init; } = [];

    /// <summary>Only in the store's own copy of the bookmarks: how many changes they had seen.</summary>
    public long? Revision { get; set; }

    public static Snapshot Of(IHistoryView history, IEnumerable<Bookmark> bookmarks, Exclusions exclusions) => new()
    {
        Bookmarks = [.. bookmarks.Where(b => b.Session == "")],
        Directories = [.. history.Index.Visited().Where(d => !exclusions.Covers(d.Path))
            .Select(d => new DirectoryRecord(d.Path, d.Usage.Visits, d.Usage.LastVisit, d.Usage.Weight, d.Usage.Weighed.Time))],
        Habits = [.. history.Habits.SelectMany(pair => pair.Value.Destinations.Where(d => !exclusions.Covers(d.Path))
            .Select(d => new HabitRecord(pair.Key, d, pair.Value.Used.Time)))],
    };
}
