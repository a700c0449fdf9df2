using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>What <c>bm clean</c> would drop.</summary>
/// <param name="Away">How many missing directories stay, because their disk may be unplugged.</param>
/// <param name="Moved">How many stay because they have moved.</param>
/// <param name="Unsearched">How many stay because the search for them ran out of time.</param>
public sealed record CleaningPlan(IReadOnlySet<string> Deleted, IReadOnlySet<string> Excluded, int Away, int Moved, int Unsearched);

/// <summary>Drops the history of deleted and excluded folders. It looks at every known directory, so it runs in bm and not in the daemon.</summary>
public sealed class Cleaner(StoreCoordinator coordinator, string home)
{
    /// <summary>The search for moved folders may list this many times as many folders as discovery keeps.</summary>
    private const int SearchBudgets = 10;

    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(10);

    public CleaningPlan Plan()
    {
        using var disk = new DiskProbe();
        var (excluded, missing, scope) = coordinator.Read(state =>
        {
            var known = state.History.Index.Visited().Select(directory => directory.Path).ToList();
            var excluded = known.Where(state.Settings.Exclude.Covers).ToHashSet();
            var missing = known.FindAll(path => !excluded.Contains(path) && disk.Check(path) != Presence.Directory);
            return (excluded, missing, PlanSearch(state, missing));
        });
        if (scope is { AwaitsScan: true })
            scope.RunPendingScan();

        return coordinator.Read(state =>
        {
            var finder = new MovedFolderFinder(state, scope);
            var moved = missing.Where(WithFreshDeadline(state, path => finder.Find(path, isUrgent: true) is not null)).ToHashSet();
            var gone = missing.Except(moved).Where(new DeletionDetector(state.History, disk, coordinator.Now).IsDeleted).ToList();
            var deleted = gone.Where(WithFreshDeadline(state, path => scope is not { WasCutShort: true } || finder.PlaceToSearch(path) is null)).ToHashSet();
            return new CleaningPlan(deleted, excluded, missing.Count - moved.Count - gone.Count, moved.Count, gone.Count - deleted.Count);
        });
    }

    /// <summary>Drops the planned directories. Undo can restore the deleted ones; the excluded ones are forgotten for good.</summary>
    /// <returns>A warning for the user; null if there is none.</returns>
    public string? Apply(CleaningPlan plan)
    {
        if (plan.Deleted.Count + plan.Excluded.Count == 0)
            return null;

        coordinator.Write("clean", editsHistory: true, state =>
        {
            if (plan.Excluded.Count > 0)
                HistoryHandler.Purge(state, state.Settings.Exclude.Covers, "bm clean");
            if (plan.Deleted.Count == 0)
                return true;

            var dropped = state.History.Rewrite(path => plan.Deleted.Contains(path) ? null : path);
            var identities = new HistoryRewriter(state.History).PruneIdentities(state.Bookmarks);
            state.Store.Change(new UndoStep(BookmarkChange.None, dropped with { Identities = identities }), undoable: true);
            return true;
        });
        return HistoryHandler.Erase(coordinator);
    }

    private static Func<string, T> WithFreshDeadline<T>(ReadContext state, Func<string, T> look) => path =>
    {
        state.Disk.BeginRequest();
        return look(path);
    };

    /// <summary>Plans one long scan for all the missing folders that have an identity by which to find them.</summary>
    private DiscoveryScope? PlanSearch(ReadContext state, List<string> missing)
    {
        var scope = coordinator.Discovery.For(state.Settings, state.KnownPaths, state.Disk, new ShellContext(home, home, Session: "", coordinator.Now));
        var places = missing.Select(WithFreshDeadline(state, new MovedFolderFinder(state, scope).PlaceToSearch)).OfType<string>().Distinct().ToList();
        if (scope is null || places.Count == 0)
            return scope;

        scope.Time = SearchTime;
        scope.LookFurther(places, SearchBudgets);
        return scope;
    }
}
