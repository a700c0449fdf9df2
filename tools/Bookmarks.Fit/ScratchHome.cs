using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Fit;

/// <summary>One shell in a scratch home, served by the real engine in this process.</summary>
internal sealed class ScratchHome : IDisposable
{
    private const string Session = "shell";

    private readonly StoreCoordinator _coordinator;
    private readonly BookmarksService _api;
    private readonly RequestPipeline _pipeline;

    /// <param name="now">The Unix seconds at which it starts. They must stay in the past.</param>
    public ScratchHome(long now)
    {
        Now = now;
        Root = Directory.CreateTempSubdirectory("bm-fit-").FullName;
        Here = Home = Directory.CreateDirectory(Root + "/home").FullName;
        var locations = new Locations(Home, Root + "/data", Root + "/config.toml");
        _coordinator = new StoreCoordinator(locations, TimeProvider.System);
        _api = new BookmarksService(_coordinator, locations, TimeProvider.System);
        _pipeline = new RequestPipeline(_coordinator, Home, TimeProvider.System, daemon: null);

        // No scan may run out of time, or a busy machine would change the results.
        _coordinator.Discovery.ScanTime = TimeSpan.FromMinutes(1);
    }

    public string Root { get; }

    public string Home { get; }

    public string Here { get; set; }

    public long Now { get; set; }

    public void Visit(string path) => _api.Visit(Fill(new VisitRequest { Path = Here = path }));

    /// <returns>Null if the jump fails.</returns>
    public JumpResult? Jump(string words)
    {
        try
        {
            return _api.Jump(Fill(new JumpRequest { Words = words.Split(' '), Ask = true }));
        }
        catch (BookmarksException)
        {
            return null;
        }
    }

    public void Choose(string words, string path) => _api.Choose(Fill(new ChooseRequest { Words = words.Split(' '), Path = path }));

    /// <summary>Goes there as if a jump by these words had led there, whatever the weights say.</summary>
    public void Land(string words, string path)
    {
        var jump = new NavigationEvent(NavigationKind.Jump, Now, Session, Here, path, new Query(words.Split(' ')).Key);
        _coordinator.Update(state => state.Record(jump));
        Visit(path);
    }

    public void Bookmark(string name, string path) => _api.Add(Fill(new AddRequest { Name = name, Path = path }));

    public void Edit(Action<History> edit) => _coordinator.Update(state =>
    {
        edit(state.History);
        return true;
    });

    /// <summary>The matches with their signals, however far behind they are.</summary>
    public Ranking Rank(string words, int limit) => _pipeline.Search(Fill(new Request()), (state, here, scope) =>
    {
        var sources = new RankingSources(state.History, state.Settings.Exclude, state.Disk, scope);
        return new Navigator(sources, state.BookmarksOf(Session), here).List(words.Split(' '), limit, search => search);
    });

    public void Dispose()
    {
        _coordinator.Dispose();
        Directory.Delete(Root, recursive: true);
    }

    private T Fill<T>(T request)
        where T : Request
    {
        request.Session = Session;
        request.Cwd = Here;
        request.At = Now;
        return request;
    }
}
