using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The two requests that Tab makes. Only the fields that <see cref="TabJson"/> writes reach the daemon.</summary>
internal interface ICompletionSource
{
    List<NamedPath> PlacesForTab(QueryRequest request);

    List<NamedPath> BookmarksForTab(ListRequest request);
}
