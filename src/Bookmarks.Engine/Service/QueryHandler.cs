using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>Answers questions about places, and changes nothing.</summary>
internal sealed class QueryHandler(RequestPipeline pipeline, StoreCoordinator coordinator)
{
    /// <summary>How long bm doctor waits for a full scan that is under way.</summary>
    private const int FullScanMilliseconds = 3000;

    public QueryResult Query(QueryRequest request) => pipeline.Search(request, (state, here, scope) =>
    {
        var words = RequestValidation.All("words", request.Words ?? []);
        var limit = request.Limit switch { null => 1, <= 0 => int.MaxValue, var most => most.Value };
        Search Adjust(Search search) => search with
        {
            Cwd = request.RankOnly || request.Cwd is null ? null : search.Cwd,
            Below = request.Below is null ? search.Below : RequestValidation.Absolute("below", request.Below),
            Loose = request.Loose,
            LiteralOnly = request.LiteralOnly,
            Known = request.Known || request.RankOnly,
            KeepMissing = request.KeepMissing,
            Threshold = state.Settings.Threshold,
        };

        scope?.ScanMaxAge = TimeSpan.FromMilliseconds(request.ScanMaxAge ?? 0);
        var sources = new RankingSources(state.History, (request.KeepExcluded ? Settings.Default : state.Settings).Exclude, state.Disk, scope);
        var bookmarks = state.BookmarksOf(here.Session);
        var settled = state.WithRealCwd(here);
        var found = new Navigator(sources, bookmarks, settled).List(words, limit, Adjust, request.MustMatch);
        var places = found.Places.Take(limit).Select(place => ToPlace(place, bookmarks.At(place.Path), request.Explain ? Explain(place, found) : null));
        return new QueryResult([.. places], state.Warning);
    });

    /// <summary>Where NAME[/SUB] leads. A folder that has moved is only mentioned, since the caller may be about to delete the path.</summary>
    public JumpResult Path(PathRequest request) => pipeline.Search(request, (state, here, scope) =>
    {
        var name = Limits.Check("path", RequestValidation.Required("name", request.Name), Limits.PathBytes);
        var bookmarks = state.BookmarksOf(here.Session);
        var (bookmark, path) = bookmarks.Locate(name, byNumber: true) ?? throw bookmarks.NotFound(name);
        var target = new Target(new JumpArguments(JumpMode.Bookmark, [name]), bookmark, bookmark.Path, here);
        if (state.History.Followed.Values.FirstOrDefault(followed => target.OldPathIfBack(followed, bookmark.Path, state.Disk) is not null)?.Move is { } back)
        {
            var because = $"{here.Show(back.From)} is a folder again, so {bookmark.Name} no longer leads to {here.Show(bookmark.Path)}";
            return new JumpResult(back.OldPathOf(path), Announce: true, Because: because);
        }

        if (new MovedFolderFinder(state, scope).Find(bookmark.Path, isUrgent: true) is not { } move)
            return new JumpResult(path);

        var news = $"{here.Show(bookmark.Path)} is now {here.Show(move.NewPathOf(bookmark.Path))}";
        return new JumpResult(path, Announce: true, Because: $"{news}; the bookmark stays until {(SetAside.Is(move) ? "" : "a jump or ")}'bm mv' carries it over");
    });

    public TrailResult Trail(Request request) => pipeline.Read(request, (state, here) =>
    {
        var sources = new RankingSources(state.History, state.Settings.Exclude, state.Disk);
        var trail = new Trail(sources, state.WithRealCwd(here), isHere: request.Cwd is not null);
        return new TrailResult(trail.Paths, trail.Position);
    });

    /// <returns>Null where discovery is off.</returns>
    public DiscoveryStatus? Discover(Request request)
    {
        FolderTree? tree = null;
        pipeline.Search(request, (_, _, scope) =>
        {
            scope?.Look(Thoroughness.Thorough, below: null);
            tree = scope?.Tree;
            return Report.Nothing;
        });
        coordinator.Discovery.Background?.Done.Wait(FullScanMilliseconds);
        return tree is null ? null : new DiscoveryStatus(tree.Count(), tree.CutOff, tree.GitFiles.LeftOut());
    }

    private static Place ToPlace(Candidate candidate, Bookmark? bookmark, Explanation? why)
    {
        long? lastVisit = candidate.Usage.LastVisit > 0 ? candidate.Usage.LastVisit : null;
        var score = Math.Round(candidate.Score, 4);
        var isNew = candidate.IsNew && candidate.Match.Kind is not (MatchKind.Exact or MatchKind.AnyOrder);
        return new Place(candidate.Path, candidate.Usage.Visits, score, lastVisit, bookmark?.Name, bookmark?.Note, why, isNew);
    }

    private static Explanation Explain(Candidate place, Ranking ranking)
    {
        double Part(ScorePart part) => Math.Round(place.Part(part), 4);

        var match = place.Match.Kind switch
        {
            MatchKind.Literal when place.Match.Whole => "whole name",
            MatchKind.AnyOrder => "any order",
            var kind => kind.ToString().ToLower(),
        };

        var learnt = place.Signals[(int)Signal.Chosen] > 0 ? "chosen" : place.Signals[(int)Signal.Evidence] > 0 ? "accepted" : null;
        return new Explanation(match, Part(ScorePart.Name), Part(ScorePart.Use), Part(ScorePart.Habit), Part(ScorePart.Place), Part(ScorePart.Rule), learnt)
        {
            Chance = Math.Round(ranking.ChanceOf(place), 4),
        };
    }
}
