using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>Records the visits that clients report.</summary>
internal sealed class VisitHandler(RequestPipeline pipeline)
{
    public Report Visit(VisitRequest request) => pipeline.Update(request, (state, here) =>
    {
        var visit = new NavigationEvent(NavigationKind.Visit, here.Time, here.Session, "", RequestValidation.Absolute("path", request.Path));
        if (!request.Private && state.Record(visit with { Token = request.Token }) is { } failure)
            throw new BookmarksException($"cannot record the visit: {failure}");
        return Report.Nothing;
    });
}
