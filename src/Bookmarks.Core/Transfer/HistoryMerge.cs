namespace Bookmarks.Core;

/// <summary>Merges by taking the larger of each figure, never the sum, so that a merge can be repeated in any direction.</summary>
public static class HistoryMerge
{
    /// <summary>An imported place counts as last visited this many visits ago, so that it ranks behind places in use here.</summary>
    private const long VisitsAgo = 50;

    /// <summary>The visit count is not exported, so the age in visits is estimated from the time at this rate.</summary>
    private const long SecondsPerVisit = 3600;

    /// <returns>How many directories were new or gained something.</returns>
    public static int Directories(History history, IEnumerable<DirectoryRecord> records, long time)
    {
        var now = new Moment(history.VisitCount, time);
        var changed = 0;
        foreach (var record in records)
        {
            var mine = history.Index.UsageOf(record.Path);
            if (record.Visits <= mine.Visits && record.LastVisit <= mine.LastVisit)
                continue;

            var theirs = new Usage(record.Visits, record.LastVisit, record.Weight, Estimate(now, record.WeighedAt));
            var heavier = mine.Visits > 0 && mine.WeightAt(now) >= theirs.WeightAt(now) ? mine : theirs;
            var visits = Math.Max(mine.Visits, theirs.Visits);
            var lastVisit = Math.Max(mine.LastVisit, theirs.LastVisit);
            history.SetUsage(record.Path, heavier with { Visits = visits, LastVisit = lastVisit });
            changed++;
        }

        return changed;
    }

    /// <summary>For each query, the side that used it last wins.</summary>
    public static void Habits(History history, IEnumerable<HabitRecord> records, long time)
    {
        foreach (var query in records.GroupBy(record => record.Query))
        {
            var used = query.Max(record => record.UsedAt);
            if (history.Habits.TryGetValue(query.Key, out var mine) && mine.Used.Time >= used)
                continue;
            var destinations = query.Select(record => record.Destination).DistinctBy(d => (d.Path, d.Levels))
                .OrderByDescending(d => (d.IsChosen, d.Weight));
            history.SetHabit(query.Key, new Habit(Estimate(new Moment(history.VisitCount, time), used), [.. destinations]));
        }
    }

    private static Moment Estimate(Moment now, long time) => new(now.VisitCount - VisitsAgo - (Math.Max(0, now.Time - time) / SecondsPerVisit), time);
}
