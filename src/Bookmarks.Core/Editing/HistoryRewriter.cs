namespace Bookmarks.Core;

/// <summary>Renames and drops directories wherever a history mentions them, and reverses that.</summary>
public sealed class HistoryRewriter(History history)
{
    /// <param name="map">Gives each path's new one, or null to drop it.</param>
    public HistoryChange Apply(Func<string, string?> map)
    {
        var directories = MoveUsage(map);
        var habits = MoveHabits(_ => map);
        MoveIdentities(map);
        MoveFollowed(map);
        MoveTrails(map);
        return new HistoryChange(directories, habits);
    }

    /// <summary>Gives some folders of a followed move their use back, and the evidence of the words that name them as they were.</summary>
    /// <param name="rests">Keys of <see cref="FollowedMove.Uses"/>.</param>
    public HistoryChange MoveBack(FollowedMove followed, IReadOnlyList<string> rests)
    {
        var (from, to) = followed.Move;
        var directories = new List<MovedDirectory>();
        foreach (var rest in rests)
        {
            var now = history.Index.UsageOf(to + rest);
            var carried = now.Visits <= followed.Uses[rest].Visits ? now : followed.Uses[rest];
            var own = history.Index.UsageOf(from + rest);
            history.SetUsage(to + rest, now.Minus(carried));
            history.SetUsage(from + rest, own.Plus(carried));
            directories.Add(new MovedDirectory(to + rest, carried, from + rest, own));
        }

        var oldPaths = rests.ToDictionary(rest => to + rest, rest => from + rest);
        bool IsForNewName(string words, string path) => new FolderMove(to, from).HasOutdated(new Query(words.Split(' ')), oldPaths[path])
            && NameFit.Of(new Query(words.Split(' ')), path) is not null;
        var habits = MoveHabits(words => path => oldPaths.TryGetValue(path, out var old) && !IsForNewName(words, path) ? old : path);
        return new HistoryChange(directories, habits) { Move = new FolderMove(to, from) };
    }

    /// <summary>Reverses a change. Later visits stay where they were made. A moved identity is not restored, or the next jump would follow the move again.</summary>
    public void Undo(HistoryChange change)
    {
        var wayBack = new Dictionary<string, string>();
        foreach (var moved in change.Directories.Reverse())
        {
            if (moved.Target is not { } target)
                continue;

            var now = history.Index.UsageOf(target);
            var untouched = now == moved.TargetBefore.Plus(moved.Usage);
            history.SetUsage(target, untouched ? moved.TargetBefore : now.Minus(moved.Usage));
            if (history.Index.UsageOf(target).Visits == 0)
                wayBack[target] = moved.Path;
        }

        foreach (var moved in change.Directories)
            history.SetUsage(moved.Path, history.Index.UsageOf(moved.Path).Plus(moved.Usage));
        foreach (var (key, habit) in change.Habits)
            history.SetHabit(key, habit);
        foreach (var (path, identity) in change.Identities?.Where(pair => !history.Identities.ContainsKey(pair.Key)) ?? [])
            history.SetIdentity(path, identity);
        if (change.Move is { } move)
            MoveFollowed(path => PathText.IsWithin(path, move.To) ? move.OldPathOf(path) : path);
        MoveTrails(path => wayBack.GetValueOrDefault(path, path));
    }

    /// <summary>Drops the identities that were kept only for the sake of directories that are no longer known.</summary>
    /// <returns>Those that were dropped.</returns>
    public Dictionary<string, FolderIdentity> PruneIdentities(IEnumerable<Bookmark> bookmarks)
    {
        var bookmarked = bookmarks.Select(bookmark => bookmark.Path).ToHashSet();
        var needed = history.Identities.Keys
            .Where(path => bookmarked.Contains(path) || history.Index.UsageOf(path).Visits > 0)
            .SelectMany(PathText.SelfAndAncestors);
        var dropped = history.Identities.Keys.Except(needed).ToDictionary(path => path, path => history.Identities[path]);
        foreach (var path in dropped.Keys)
            history.SetIdentity(path, null);
        return dropped;
    }

    /// <summary>The scope becomes the folder that holds both the old scope and the new path.</summary>
    private static Destination Moved(Destination destination, Func<string, string?> map)
    {
        var path = map(destination.Path)!;
        var scope = destination.Scope();
        return destination with { Path = path, Levels = Destination.LevelsOf(path, scope == "" ? "" : map(scope) ?? scope) };
    }

    private List<MovedDirectory> MoveUsage(Func<string, string?> map)
    {
        var affected = history.Index.Visited().Where(directory => map(directory.Path) != directory.Path).ToList();
        foreach (var (path, _) in affected)
            history.SetUsage(path, default);

        var moved = new List<MovedDirectory>();
        foreach (var (path, usage) in affected)
        {
            var target = map(path);
            var before = target is null ? default : history.Index.UsageOf(target);
            if (target is not null)
                history.SetUsage(target, before.Plus(usage));
            moved.Add(new MovedDirectory(path, usage, target, before));
        }

        return moved;
    }

    /// <param name="mapFor">Gives the map for the words of one habit.</param>
    private Dictionary<string, Habit> MoveHabits(Func<string, Func<string, string?>> mapFor)
    {
        var affected = history.Habits.Where(pair => pair.Value.Destinations.Any(d => mapFor(pair.Key)(d.Path) != d.Path)).ToDictionary();
        foreach (var (key, habit) in affected)
        {
            var map = mapFor(key);
            var kept = habit.Destinations.Where(d => map(d.Path) is not null).Select(d => Moved(d, map));
            history.SetHabit(key, habit with { Destinations = [.. kept.DistinctBy(d => (d.Path, d.Levels))] });
        }

        return affected;
    }

    private void MoveIdentities(Func<string, string?> map)
    {
        var affected = history.Identities.Where(pair => map(pair.Key) is { } target && target != pair.Key).ToList();
        foreach (var (path, _) in affected)
            history.SetIdentity(path, null);
        foreach (var (path, identity) in affected)
            history.SetIdentity(map(path)!, identity);
    }

    private void MoveFollowed(Func<string, string?> map)
    {
        foreach (var before in history.Followed.Values.ToList())
        {
            var after = before.Rewritten(map);
            if (after != before)
                history.SetFollowed(before.Move.From, null);
            if (after != before && after is not null)
                history.SetFollowed(after.Move.From, after);
        }
    }

    private void MoveTrails(Func<string, string?> map)
    {
        var affected = history.Sessions.Where(pair => pair.Value.Paths().Any(path => map(path) != path)).ToList();
        foreach (var (name, _) in affected)
            history.Touch(name).Rewrite(map);

        history.Recent.Rewrite(map);
        history.Unsaved.Events = RecentEvents.Kept;
    }
}
