using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <param name="Target">Where its use went; null if it was dropped.</param>
/// <param name="TargetBefore">The use that the target had of its own.</param>
public sealed record MovedDirectory(string Path, Usage Usage, string? Target, Usage TargetBefore);

/// <summary>What a rewrite of the history took away, so that it can be put back.</summary>
/// <param name="Habits">Those that it touched, as they were before.</param>
public sealed record HistoryChange(IReadOnlyList<MovedDirectory> Directories, IReadOnlyDictionary<string, Habit> Habits)
{
    /// <summary>The identities that were dropped with the directories, if any were.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyDictionary<string, FolderIdentity>? Identities { get; init; }

    /// <summary>The move that it carried out, if it did.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    [JsonPropertyName("followed")]
    public FolderMove? Move { get; init; }

    /// <summary>Set in a step that only stands for a command which undo cannot reverse.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Irreversible? Irreversible { get; init; }

    /// <summary>The same change, without any of the paths that are to be forgotten.</summary>
    public HistoryChange Without(Func<string, bool> forgotten) => this with
    {
        Directories = [.. Directories.Where(moved => !forgotten(moved.Path) && (moved.Target is null || !forgotten(moved.Target)))],
        Habits = Habits.Where(pair => !pair.Value.Destinations.Any(destination => forgotten(destination.Path))).ToDictionary(),
        Identities = Identities?.Where(pair => !forgotten(pair.Key)).ToDictionary(),
        Move = Move is (var from, var to) && !forgotten(from) && !forgotten(to) ? Move : null,
    };

    public IEnumerable<string> Paths() => Directories.SelectMany(moved => new[] { moved.Path, moved.Target })
        .Concat(Habits.Values.SelectMany(habit => habit.Destinations).Select(destination => destination.Path))
        .Concat(Identities?.Keys ?? [])
        .Concat([Move?.From, Move?.To])
        .OfType<string>();
}

/// <summary>A command that <c>bm undo</c> cannot reverse. It has a place among the steps, so that undo does not reverse an older one instead.</summary>
/// <param name="Replaced">For a restore, the backup of what it replaced. The steps before a restore are the backup's own.</param>
public sealed record Irreversible(string Command, string? Replaced = null);

/// <summary>One step that <c>bm undo</c> can reverse.</summary>
public sealed record UndoStep(BookmarkChange Bookmarks, HistoryChange? History = null)
{
    public IEnumerable<string> Paths() => Bookmarks.Removed.Concat(Bookmarks.Added).Select(bookmark => bookmark.Path).Concat(History?.Paths() ?? []);

    /// <summary>Completes "undid …".</summary>
    public string Summary(Func<string, string> show) => History switch
    {
        null => Bookmarks.Summary(),
        { Move: var (from, to) } => $"the move of {show(from)} to {show(to)}",
        _ => Bookmarks.IsEmpty() && History.Directories.All(moved => moved.Target is null) ? "'bm clean'" : "a move",
    };
}
