using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>Records the visits and choices that clients report.</summary>
internal sealed class VisitHandler(RequestPipeline pipeline)
{
    public Report Visit(VisitRequest request) => pipeline.Update(request, (state, here) =>
    {
        var visit = new NavigationEvent(NavigationKind.Visit, here.Time, here.Session, "", RequestValidation.Absolute("path", request.Path));
        if (!request.Private && state.Record(visit) is { } failure)
            throw new BookmarksException($"cannot record the visit: {failure}");
        return Report.Nothing;
    });

    public Report Choose(ChooseRequest request) => pipeline.Update(request, (state, here) =>
    {
        var words = RequestValidation.All("words", request.Words ?? []);
        var path = RequestValidation.Absolute("path", request.Path);
        var query = Query.Typed(words, here.Home);
        if (request.Private)
            return Report.Nothing;

        var sources = new RankingSources(state.History, state.Settings.Exclude, state.Disk);
        var isStandIn = !query.IsEmpty && new Navigator(sources, state.BookmarksOf(here.Session), state.WithRealCwd(here)).IsUsualPlaceMissing(words);
        var from = request.Cwd is null ? "" : here.Cwd;
        state.Record(new NavigationEvent(isStandIn ? NavigationKind.Substitute : NavigationKind.Pick, here.Time, here.Session, from, path, query.Key));
        return Report.Nothing;
    });
}
