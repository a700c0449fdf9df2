using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>Records the moves that clients report.</summary>
internal sealed class Arrivals(Door door)
{
    public Report Visit(VisitRequest request) => door.Update(request, (state, here) =>
    {
        var visit = new Move(MoveKind.Visit, here.Time, here.Session, "", Requests.Absolute("path", request.Path));
        if (!request.Private && state.Record(visit) is { } failure)
            throw new BookmarksException($"cannot record the visit: {failure}");
        return Report.Nothing;
    });

    public Report Choose(ChooseRequest request) => door.Update(request, (state, here) =>
    {
        var words = Requests.All("words", request.Words ?? []);
        var path = Requests.Absolute("path", request.Path);
        var query = Query.Typed(words, here.Home);
        if (request.Private)
            return Report.Nothing;

        var land = new Landscape(state.History, state.Settings.Exclude, state.Disk);
        var isStandIn = !query.IsEmpty && new Navigator(land, state.BookmarksOf(here.Session), state.Settled(here)).IsUsualPlaceMissing(words);
        var from = request.Cwd is null ? "" : here.Cwd;
        state.Record(new Move(isStandIn ? MoveKind.Substitute : MoveKind.Pick, here.Time, here.Session, from, path, query.Key));
        return Report.Nothing;
    });
}
