using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>What <c>bm clean</c> would drop.</summary>
/// <param name="Away">How many missing directories stay, because their disk may be unplugged.</param>
/// <param name="Moved">How many stay because they are elsewhere now.</param>
/// <param name="Unsearched">How many stay because they may have moved to where the search did not get in time.</param>
public sealed record CleaningPlan(IReadOnlySet<string> Deleted, IReadOnlySet<string> Excluded, int Away, int Moved, int Unsearched);

/// <summary>Drops the history of deleted and excluded folders. It looks at every known directory, so it runs in bm and not in the daemon.</summary>
public sealed class Cleaner(Workspace workspace, string home)
{
    /// <summary>The search for moved folders may list this many times as many folders as discovery keeps.</summary>
    private const int SearchBudgets = 10;

    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(10);

    public CleaningPlan Plan()
    {
        using var disk = new DiskProbe();
        var (excluded, missing, outlook) = workspace.Read(state =>
        {
            var known = state.History.Index.Visited().Select(directory => directory.Path).ToList();
            var excluded = known.Where(state.Settings.Exclude.Covers).ToHashSet();
            var missing = known.FindAll(path => !excluded.Contains(path) && disk.Check(path) != Presence.Directory);
            return (excluded, missing, OrderSearch(state, missing));
        });
        if (outlook is { AwaitsScan: true })
            outlook.RunSweep();

        return workspace.Read(state =>
        {
            var tracker = new Tracker(state, outlook);
            var moved = missing.Where(WithFreshDeadline(state, path => tracker.Find(path, isUrgent: true) is not null)).ToHashSet();
            var gone = missing.Except(moved).Where(new Vanished(state.History, disk, workspace.Now).IsDeleted).ToList();
            var deleted = gone.Where(WithFreshDeadline(state, path => outlook is not { WasCutShort: true } || tracker.PlaceToSearch(path) is null)).ToHashSet();
            return new CleaningPlan(deleted, excluded, missing.Count - moved.Count - gone.Count, moved.Count, gone.Count - deleted.Count);
        });
    }

    /// <summary>Undo brings the deleted ones back. The excluded ones are gone for good, as if forgotten.</summary>
    /// <returns>What the user has to be told besides; null if nothing.</returns>
    public string? Carry(CleaningPlan plan)
    {
        if (plan.Deleted.Count + plan.Excluded.Count == 0)
            return null;

        workspace.Write("clean", editsHistory: true, state =>
        {
            if (plan.Excluded.Count > 0)
                HistoryCommands.Purge(state, state.Settings.Exclude.Covers);
            if (plan.Deleted.Count == 0)
                return true;

            var dropped = state.History.Rewrite(path => plan.Deleted.Contains(path) ? null : path);
            var identities = new HistoryRewriter(state.History).PruneIdentities(state.Bookmarks);
            state.Store.Change(new UndoStep(BookmarkChange.None, dropped with { Identities = identities }), undoable: true);
            return true;
        });
        return HistoryCommands.Erase(workspace);
    }

    private static Func<string, T> WithFreshDeadline<T>(Reading state, Func<string, T> look) => path =>
    {
        state.Disk.BeginRequest();
        return look(path);
    };

    /// <summary>Orders one long sweep for all the missing folders that could be recognised elsewhere.</summary>
    private Outlook? OrderSearch(Reading state, List<string> missing)
    {
        var outlook = workspace.Discovery.For(state.Settings, state.KnownPaths, state.Disk, new Whereabouts(home, home, Session: "", workspace.Now));
        var places = missing.Select(WithFreshDeadline(state, new Tracker(state, outlook).PlaceToSearch)).OfType<string>().Distinct().ToList();
        if (outlook is null || places.Count == 0)
            return outlook;

        outlook.Time = SearchTime;
        outlook.LookFurther(places, SearchBudgets);
        return outlook;
    }
}
