using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The two requests that Tab makes.</summary>
internal interface ICompletionSource
{
    QueryResult Query(QueryRequest request);

    ListResult List(ListRequest request);
}
