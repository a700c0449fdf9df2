using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Appends events to the journal, and applies the journal to the history. The caller holds the memory lock.</summary>
internal sealed class JournalIngester(Locations locations, StoreFiles files, ConfigCache configs, DiskProbe disk, TimeProvider clock)
{
    /// <summary>Of a long backlog, only this many of the latest directories have their identity recorded.</summary>
    private const int MostIdentities = 256;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Appends an event to the journal, so that the next request sees it.</summary>
    /// <returns>Why the event could not be appended; null on success.</returns>
    public string? Record(NavigationEvent navigation, ConfigInForce config, LoadedStore loaded)
    {
        if (ExclusionFilter.Apply(navigation, config.Settings, disk) is not { } filtered)
            return null;
        if (locations.IsGuest)
            return loaded.Store.ReadOnlyBecause;

        var isVisit = navigation.Kind == NavigationKind.Visit;
        try
        {
            Journal.Append(files.Journal, isVisit ? filtered with { Query = config.Path } : filtered);
            return null;
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            // Apply the event in memory instead, so that repeating a jump still goes to the next match on a full disk.
            if (!isVisit)
                loaded.Learner.Apply(filtered, Now);
            return e.Message;
        }
    }

    /// <summary>Applies what has been appended to the journal since the last call.</summary>
    public void Ingest(LoadedStore loaded)
    {
        loaded.Store.Journal.Read(events => Apply(events, loaded));
        loaded.Spellings.Merge(disk.Canonical, disk.HomeSpellings);
        if (disk.HomeSpellings is { Any: true } home)
            Respell(loaded.Store, home);
    }

    private void Apply(List<NavigationEvent> events, LoadedStore loaded)
    {
        var now = Now;
        var settings = new Dictionary<(string Config, string Session), Settings>();
        var visited = new List<string>();
        foreach (var recorded in events)
        {
            // The engine wrote the other kinds of event itself, and applied the exclusions then.
            var isVisit = recorded.Kind is NavigationKind.Visit or NavigationKind.Opened;
            if ((isVisit ? Filter(recorded, loaded.Store, settings) : recorded) is not { } allowed)
                continue;
            if (WithoutForgotten(allowed, isOpening: recorded.Kind == NavigationKind.Opened, loaded.Store) is not { } navigation)
                continue;

            loaded.Learner.Apply(navigation, now);
            if (isVisit)
                visited.Add(navigation.Path);
        }

        var identities = new IdentityRecorder(loaded.Store.History, disk);
        foreach (var path in Enumerable.Reverse(visited).Distinct().Take(MostIdentities).TakeWhile(_ => disk.HasTime))
            identities.Record(path);
    }

    /// <summary>Moves the bookmarks that an earlier version saved under another spelling of home.</summary>
    private static void Respell(Store store, HomeSpellings home)
    {
        var others = store.Bookmarks.Where(bookmark => home.Canonical(bookmark.Path) != bookmark.Path).ToList();
        var change = new BookmarkChange(others, others.ConvertAll(bookmark => bookmark with { Path = home.Canonical(bookmark.Path) }));
        store.Change(new UndoStep(change), undoable: false);
    }

    /// <summary>
    /// A shell may still be in a folder that was forgotten. It names that folder when it leaves, or at its next prompt if it opened there,
    /// and neither brings the folder back. Entering it from elsewhere does.
    /// </summary>
    /// <returns>Null if the event is not counted.</returns>
    private NavigationEvent? WithoutForgotten(NavigationEvent navigation, bool isOpening, Store store)
    {
        var history = store.History;
        bool IsForgotten(string path) => path != "" && history.Index.UsageOf(path).Visits == 0 && history.IsKeptUndiscovered(path, disk);

        var isStillThere = isOpening && IsForgotten(navigation.Path);
        if (isStillThere || IsForgotten(navigation.From))
        {
            store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.BackUp);
            return isStillThere ? null : navigation with { From = "" };
        }

        if (navigation.Kind == NavigationKind.Visit)
            history.Forgotten.Lift(navigation.Path, disk);
        return navigation;
    }

    /// <returns>The visit as the history stores it; null if it is not counted.</returns>
    private NavigationEvent? Filter(NavigationEvent arrival, Store store, Dictionary<(string Config, string Session), Settings> known)
    {
        var isHomeOrRoot = arrival.Path == locations.Home || PathText.Parent(arrival.Path) is null;
        if (arrival.Kind == NavigationKind.Opened && isHomeOrRoot)
            return null;

        var config = arrival.ConfigPath() is { } named ? PathText.Resolve(arrival.Path, PathText.ExpandTilde(named, locations.Home)) : null;
        var key = config is null ? ("", arrival.Session) : (config, "");
        if (!known.TryGetValue(key, out var settings))
            settings = known[key] = configs.For(config, store, store.History.Sessions.GetValueOrDefault(arrival.Session)?.Configs).Settings;

        var filtered = ExclusionFilter.Apply(arrival with { Kind = NavigationKind.Visit, Query = "" }, settings, disk);
        var namesExcludedPath = filtered is null || (filtered.From == "" && arrival.From != "");
        if (namesExcludedPath)
            store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.BackUp);
        return filtered;
    }
}
