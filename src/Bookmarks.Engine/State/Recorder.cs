using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The way of a move into the journal, and from there into history.</summary>
internal sealed class Recorder(Locations locations, StoreFiles files, Configs configs, DiskProbe disk, TimeProvider clock)
{
    /// <summary>Of a long backlog, only the latest places have their identity taken.</summary>
    private const int MostSightings = 256;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Journals a move, so that the next request sees it.</summary>
    /// <returns>Why it could not be journaled; null if all is well.</returns>
    public string? Record(Move move, ConfigInForce config, LoadedStore loaded)
    {
        if (Intake.Admit(move, config.Settings, disk) is not { } admitted)
            return null;
        if (locations.IsGuest)
            return loaded.Store.ReadOnlyBecause;

        var isVisit = move.Kind == MoveKind.Visit;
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
    public void TakeIn(LoadedStore loaded)
    {
        loaded.Store.Journal.Read(moves => Apply(moves, loaded));
        loaded.Spellings.Merge(disk.Spelling);
    }

    private void Apply(List<Move> moves, LoadedStore loaded)
    {
        var now = Now;
        var settings = new Dictionary<(string Config, string Session), Settings>();
        var visited = new List<string>();
        var projects = new Projects(disk, locations.Home);
        foreach (var recorded in moves)
        {
            // Other moves are the engine's own, and were admitted when they were recorded.
            var isArrival = recorded.Kind is MoveKind.Visit or MoveKind.Opened;
            if ((isArrival ? Admit(recorded, loaded.Store, settings) : WithCheckout(recorded, projects)) is not { } move)
                continue;

            loaded.Learner.Apply(move, now);
            if (isArrival)
                visited.Add(move.Path);
        }

        var sightings = new Sightings(loaded.Store.History, disk);
        foreach (var path in Enumerable.Reverse(visited).Distinct().Take(MostSightings).TakeWhile(_ => disk.HasTime))
            sightings.Note(path);
    }

    private static Move WithCheckout(Move move, Projects projects) =>
        move.From == "" || move.Kind == MoveKind.Step ? move : move with { Checkout = projects.Checkout(move.From) };

    /// <returns>The visit as history keeps it; null if it counts for nothing.</returns>
    private Move? Admit(Move arrival, Store store, Dictionary<(string Config, string Session), Settings> known)
    {
        var isDefaultPlace = arrival.Path == locations.Home || PathText.Parent(arrival.Path) is null;
        if (arrival.Kind == MoveKind.Opened && isDefaultPlace)
            return null;

        var config = arrival.Query == "" ? null : PathText.Resolve(arrival.Path, PathText.ExpandTilde(arrival.Query, locations.Home));
        var key = config is null ? ("", arrival.Session) : (config, "");
        if (!known.TryGetValue(key, out var settings))
            settings = known[key] = configs.For(config, store, store.History.Sessions.GetValueOrDefault(arrival.Session)?.Configs).Settings;

        var admitted = Intake.Admit(arrival with { Kind = MoveKind.Visit, Query = "" }, settings, disk);
        var namesSecret = admitted is null || (admitted.From == "" && arrival.From != "");
        if (namesSecret)
            store.Owe(Owed.BlankJournal | Owed.BackUp);
        return admitted;
    }
}
