using System.Text.Json;
using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess.Shells;

/// <summary>The messages that are written and read by hand must agree with the contract's serializer.</summary>
public class TabJsonTests
{
    [Fact]
    public void A_query_arrives_as_it_was_meant()
    {
        var request = new QueryRequest
        {
            Words = ["a \"b\"", "é"],
            Limit = 20,
            Known = true,
            LiteralOnly = true,
            KeepMissing = true,
            Cwd = "/here",
            Home = "/home",
            Session = "1.2.zsh",
            Config = "/config",
            Client = "1.1.0",
            Private = true,
        };
        var line = RpcConnection.Request(Methods.Query, writer => TabJson.Write(writer, request));
        var arrived = JsonDocument.Parse(line).RootElement.GetProperty("params").Deserialize(ProtocolJson.Default.QueryRequest);
        Assert.Equivalent(request, arrived, strict: true);
    }

    [Fact]
    public void Every_field_that_Tab_sets_is_written()
    {
        using var scratch = new Scratch();
        using var disk = new DiskProbe();
        var source = new RoundTripSource();
        var completions = new DirectoryCompletions(source, disk, new ShellContext(scratch.Root, scratch.Root, "", 0));

        foreach (var word in new[] { "shop", "shop/api" })
        {
            completions.Matching([], word, knownOnly: false);
            completions.Matching(["earlier"], word, knownOnly: true);
            completions.ForCd([], word);
            completions.FoldersOrHistory(word);
            completions.BookmarksOrBelow(word);
        }

        Assert.Contains(source.Requests, request => request.Meant is QueryRequest);
        Assert.Contains(source.Requests, request => request.Meant is ListRequest);
        Assert.All(source.Requests, request => Assert.Equivalent(request.Meant, request.Arrived, strict: true));
    }

    [Fact]
    public void Places_and_bookmarks_are_read_in_order()
    {
        var places = new QueryResult([new Place("/é\n", 1, 2, Bookmark: "mark"), new Place("/b", 0, 1, New: true)], Warning: "w");
        var reader = new Utf8JsonReader(JsonSerializer.SerializeToUtf8Bytes(places, ProtocolJson.Default.QueryResult));
        Assert.Equal([new("/é\n", "mark"), new NamedPath("/b", "")], TabJson.ReadPlaces(ref reader));

        var bookmarks = new ListResult([new BookmarkInfo(1, "work", "/w", Note: null, Default: false, Temp: false, 0, 0, Missing: null)]);
        reader = new Utf8JsonReader(JsonSerializer.SerializeToUtf8Bytes(bookmarks, ProtocolJson.Default.ListResult));
        Assert.Equal([new NamedPath("/w", "work")], TabJson.ReadBookmarks(ref reader));
    }

    /// <summary>Keeps each request beside what the daemon would read from its JSON.</summary>
    private sealed class RoundTripSource : ICompletionSource
    {
        public List<(Request Meant, object? Arrived)> Requests { get; } = [];

        public List<NamedPath> PlacesForTab(QueryRequest request) => Keep(request, writer => TabJson.Write(writer, request));

        public List<NamedPath> BookmarksForTab(ListRequest request) => Keep(request, writer => TabJson.Write(writer, request));

        private List<NamedPath> Keep(Request request, Action<Utf8JsonWriter> write)
        {
            using var line = JsonDocument.Parse(RpcConnection.Request("any", write));
            Requests.Add((request, line.RootElement.GetProperty("params").Deserialize(request.GetType(), ProtocolJson.Default)));
            return [];
        }
    }
}
