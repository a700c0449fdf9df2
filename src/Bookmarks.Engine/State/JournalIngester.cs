using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The way of a move into the journal, and from there into history.</summary>
internal sealed class JournalIngester(Locations locations, StoreFiles files, ConfigCache configs, DiskProbe disk, TimeProvider clock)
{
    /// <summary>Of a long backlog, only the latest places have their identity taken.</summary>
    private const int MostIdentities = 256;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Journals a move, so that the next request sees it.</summary>
    /// <returns>Why it could not be journaled; null if all is well.</returns>
    public string? Record(NavigationEvent navigation, ConfigInForce config, LoadedStore loaded)
    {
        if (ExclusionFilter.Apply(navigation, config.Settings, disk) is not { } admitted)
            return null;
        if (locations.IsGuest)
            return loaded.Store.ReadOnlyBecause;

        var isVisit = navigation.Kind == NavigationKind.Visit;
        try
        {
            Journal.Append(files.Journal, isVisit ? admitted with { Query = config.Path } : admitted);
            return null;
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            // On a full disk, repeating a jump still has to go on to the next match.
            if (!isVisit)
                loaded.Learner.Apply(admitted, Now);
            return e.Message;
        }
    }

    /// <summary>Applies what has been appended to the journal since the last call.</summary>
    public void Ingest(LoadedStore loaded)
    {
        loaded.Store.Journal.Read(events => Apply(events, loaded));
        loaded.CaseVariants.Merge(disk.CanonicalCase);
    }

    private void Apply(List<NavigationEvent> events, LoadedStore loaded)
    {
        var now = Now;
        var settings = new Dictionary<(string Config, string Session), Settings>();
        var visited = new List<string>();
        var projects = new Projects(disk, locations.Home);
        var failures = new Dictionary<(string From, string Path), BookmarksException>();
        foreach (var recorded in events)
        {
            // The engine wrote the other kinds of event itself, and applied the exclusions then.
            var isVisit = recorded.Kind is NavigationKind.Visit or NavigationKind.Opened;
            if ((isVisit ? TryFilter(recorded) : WithCheckout(recorded, projects)) is not { } navigation)
                continue;

            loaded.Learner.Apply(navigation, now);
            if (isVisit)
                visited.Add(navigation.Path);
        }

        var identities = new IdentityRecorder(loaded.Store.History, disk);
        foreach (var path in Enumerable.Reverse(visited).Distinct().Take(MostIdentities).TakeWhile(_ => disk.HasTime))
            identities.Record(path);

        // The journal hands over each batch only once, so a failure is reported only after the other events are applied.
        if (failures.Count > 0)
            throw failures.Values.First();

        // An exclusion pattern can time out. That visit is then treated as excluded, and so are its repeats, without another wait.
        NavigationEvent? TryFilter(NavigationEvent visit)
        {
            try
            {
                return failures.ContainsKey((visit.From, visit.Path)) ? null : Filter(visit, loaded.Store, settings);
            }
            catch (BookmarksException e)
            {
                failures[(visit.From, visit.Path)] = e;
                loaded.Store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.BackUp);
                return null;
            }
        }
    }

    private static NavigationEvent WithCheckout(NavigationEvent navigation, Projects projects) =>
        navigation.From == "" || navigation.Kind == NavigationKind.Step ? navigation : navigation with { Checkout = projects.Checkout(navigation.From) };

    /// <returns>The visit as history keeps it; null if it counts for nothing.</returns>
    private NavigationEvent? Filter(NavigationEvent arrival, Store store, Dictionary<(string Config, string Session), Settings> known)
    {
        var isDefaultPlace = arrival.Path == locations.Home || PathText.Parent(arrival.Path) is null;
        if (arrival.Kind == NavigationKind.Opened && isDefaultPlace)
            return null;

        var config = arrival.Query == "" ? null : PathText.Resolve(arrival.Path, PathText.ExpandTilde(arrival.Query, locations.Home));
        var key = config is null ? ("", arrival.Session) : (config, "");
        if (!known.TryGetValue(key, out var settings))
            settings = known[key] = configs.For(config, store, store.History.Sessions.GetValueOrDefault(arrival.Session)?.Configs).Settings;

        var admitted = ExclusionFilter.Apply(arrival with { Kind = NavigationKind.Visit, Query = "" }, settings, disk);
        var namesSecret = admitted is null || (admitted.From == "" && arrival.From != "");
        if (namesSecret)
            store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.BackUp);
        return admitted;
    }
}
