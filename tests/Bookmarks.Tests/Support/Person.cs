using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests;

/// <summary>Someone at one shell, served by the engine in this process: a real store and real folders, and a fake clock.</summary>
/// <remarks>Paths are relative to the home directory, which is "".</remarks>
public sealed class Person : IDisposable
{
    private readonly Scratch _scratch = new();
    private string? _previous;
    private bool _enteredInPrivate;

    /// <param name="realHome">If given, home is a symlink to the folder of this name beside it.</param>
    public Person(string? realHome = null)
    {
        Home = realHome is null ? _scratch.Dir("home") : Directory.CreateSymbolicLink(_scratch.Root + "/home", _scratch.Dir(realHome)).FullName;
        Locations = new Locations(Home, Home + "/.local/share/bookmarks", Home + "/.config/bookmarks/config.toml");
        Start();
    }

    public string Home { get; }

    public string Root => _scratch.Root;

    public Locations Locations { get; }

    public FakeTimeProvider Clock { get; } = new(DateTimeOffset.UtcNow);

    public StoreCoordinator Coordinator { get; private set; } = null!;

    public BookmarksService Api { get; private set; } = null!;

    public string Here { get; set; } = "";

    public string Session { get; set; } = "one";

    public bool IsPrivate { get; set; }

    /// <summary>The version of the shim that jumps come from. Under one of release 1.2, a repeat goes on to the next match.</summary>
    public int? Shim { get; set; }

    /// <summary>The answer to the last jump.</summary>
    public JumpResult Last { get; private set; } = null!;

    public string Data => Locations.Data;

    public long Now => Clock.GetUtcNow().ToUnixTimeSeconds();

    public string At(string relative) => PathText.Resolve(Home, relative);

    public string Dir(string relative) => Directory.CreateDirectory(At(relative)).FullName;

    /// <param name="relatives">Separated by spaces.</param>
    public void Dirs(string relatives) => Array.ForEach(relatives.Split(' '), relative => Dir(relative));

    public string Write(string relative, string text) => _scratch.Write("home/" + relative, text);

    public string Config(string text) => Write(".config/bookmarks/config.toml", text);

    public void Sh(string script) => Machine.Finish(Machine.Start("sh", ["-ec", script], cwd: Home)).Ok();

    /// <summary>Creates the folders and visits them in turns from another shell, so that the busiest comes last.</summary>
    /// <param name="history">As in "shop=3 shop-admin=50". A + stands for a space.</param>
    public void Given(string history)
    {
        var places = history.Split(' ').Select(entry => entry.Split('=')).Select(pair => (Dir(pair[0].Replace('+', ' ')), int.Parse(pair[1])));
        new DataDirectory(Locations).Append([.. Turns.Of(places).Select(path => new NavigationEvent(NavigationKind.Visit, Now, "earlier", "", path))]);
        Visits();
    }

    /// <summary>Changes directory as a shim does: it appends a visit to the journal, which the engine then reads.</summary>
    public void Cd(string relative)
    {
        _previous = At(Here);
        Here = relative;
        Pass(seconds: 1);
        var path = Dir(relative);
        if (!IsPrivate)
            new DataDirectory(Locations).Append([new NavigationEvent(NavigationKind.Visit, Now, Session, _enteredInPrivate ? "" : _previous, path, Locations.Config)]);
        _enteredInPrivate = IsPrivate;
        Coordinator.Read(state => state.History);
    }

    /// <summary>Jumps, and arrives.</summary>
    public string J(string typed)
    {
        var place = Ask(typed);
        if (place != Here)
            Cd(place);
        return place;
    }

    /// <summary>Asks for a jump, and stays.</summary>
    public string Ask(string typed, bool asCd = false)
    {
        Pass(seconds: 1);
        Last = Api.Jump(Fill(new JumpRequest { Words = typed.Split(' '), Previous = _previous, AsCd = asCd }));
        return Relative(Last.Path!);
    }

    /// <summary>The answer to a jump at an interactive prompt. The person stays where they are.</summary>
    public JumpResult AtPrompt(string typed, bool dryRun = false)
    {
        Pass(seconds: 1);
        return Last = Api.Jump(Fill(new JumpRequest { Words = typed.Split(' '), Previous = _previous, Ask = true, DryRun = dryRun }));
    }

    /// <summary>What the shell shows beside these words.</summary>
    public string Preview(string typed) =>
        Uri.UnescapeDataString(Api.ShellPreview(Fill(new JumpRequest { Words = typed.Split(' '), Previous = _previous, Shim = Shim ?? JumpRequest.CurrentShim })));

    /// <summary>Checks that a jump at a prompt goes there unasked, and arrives.</summary>
    public void Jumps(string typed, string to)
    {
        var answer = AtPrompt(typed);
        Assert.True(answer.Path is not null, $"j {typed} asks: {answer.Because}");
        Assert.Equal(to, Relative(answer.Path));
        if (to != Here)
            Cd(to);
    }

    /// <summary>Checks that a jump at a prompt asks.</summary>
    /// <returns>The choices.</returns>
    public List<string> IsAsked(string typed)
    {
        var answer = AtPrompt(typed);
        Assert.True(answer is { Path: null, Choices.Count: > 0 }, $"j {typed} goes to {answer.Path}");
        return [.. answer.Choices.Select(Relative)];
    }

    /// <summary>Chooses a place for these words, and arrives.</summary>
    public void Choose(string typed, string place)
    {
        Api.Choose(Fill(new ChooseRequest { Words = typed.Split(' '), Path = At(place) }));
        if (place != Here)
            Cd(place);
    }

    /// <summary>Jumps there and works there, often enough for a habit.</summary>
    public void MakeHabit(string typed, string place)
    {
        for (var i = 0; i < 4; i++)
        {
            Assert.Equal(place, J(typed));
            Work();
        }
    }

    /// <summary>All that is known and learnt, as text to compare.</summary>
    public string Export() => Coordinator.Read(state =>
        string.Join('\n', ExportFormat.Write(Snapshot.Of(state.History, state.Bookmarks, state.Settings.Exclude), Home)));

    /// <returns>The message.</returns>
    public string Fails(string typed, bool asCd = false) => Assert.ThrowsAny<BookmarksException>(() => Ask(typed, asCd)).Message;

    /// <summary>Stays for a good while, and then goes home.</summary>
    public void Work()
    {
        Pass(seconds: 600);
        Cd("");
    }

    public void Pass(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    public IReadOnlyList<Place> Query(string typed, Action<QueryRequest>? adjust = null)
    {
        var request = Fill(new QueryRequest { Words = typed.Split(' ', StringSplitOptions.RemoveEmptyEntries), Limit = 0, Explain = true });
        adjust?.Invoke(request);
        return Api.Query(request).Places;
    }

    public List<string> Offers(string typed) => [.. Query(typed, request => request.Loose = true).Select(place => Relative(place.Path))];

    public Report Save(string name, string relative) => Api.Add(Fill(new AddRequest { Name = name, Path = Dir(relative) }));

    public Report Undo() => Api.Undo(Fill(new ChangeRequest()));

    public Report Forget(string relative, bool recursive = false) =>
        Api.Forget(Fill(new ForgetRequest { Paths = [At(relative)], Recursive = recursive }));

    public Report Mv(string from, string to) => Api.Move(Fill(new RenameRequest { From = At(from), To = At(to) }));

    /// <summary>As in "a=2 b=1", in order of the paths.</summary>
    public string Visits() => Coordinator.Read(state =>
        string.Join(' ', state.History.Index.Visited().Select(d => $"{Relative(d.Path)}={d.Usage.Visits}").Order(StringComparer.Ordinal)));

    /// <summary>As in "name=path", in order of the names.</summary>
    public string Bookmarks() => string.Join(' ', Api.List(Fill(new ListRequest())).Bookmarks.Select(b => $"{b.Name}={Relative(b.Path)}"));

    public string Notices() => string.Join('\n', new DataDirectory(Locations).TakeNotices());

    /// <summary>Everything in the data directory, as one text to search.</summary>
    public string Stored() => Machine.ReadAll(Data);

    /// <summary>Does what the daemon does a moment after a move.</summary>
    public void RunMaintenance()
    {
        var tasks = new MaintenanceTasks(Coordinator);
        tasks.SaveAndTrim(TimeSpan.Zero);
        tasks.Erase();
    }

    public void BackUp() => new DataDirectory(Locations).BackUp();

    /// <summary>Loses all that is only in memory, as a kill does.</summary>
    /// <param name="meanwhile">Runs while nothing has the store open.</param>
    public void Crash(Action? meanwhile = null)
    {
        Coordinator.Dispose();
        meanwhile?.Invoke();
        Start();
    }

    public T Fill<T>(T request)
        where T : Request
    {
        request.Session = Session;
        request.Cwd = At(Here);
        request.Private = IsPrivate;
        (request as JumpRequest)?.Shim ??= Shim;
        return request;
    }

    public string Relative(string path) => PathText.IsWithin(path, Home) ? PathText.Relative(path, Home) : path;

    public void Dispose()
    {
        Coordinator.Dispose();
        _scratch.Dispose();
    }

    private void Start()
    {
        Coordinator = new StoreCoordinator(Locations, Clock);
        Api = new BookmarksService(Coordinator, Locations, Clock);
    }
}

/// <summary>A test class in which every test has a person of its own.</summary>
public abstract class InProcessTest : IDisposable
{
    protected Person Me { get; } = new();

    public void Dispose()
    {
        Me.Dispose();
        GC.SuppressFinalize(this);
    }
}
