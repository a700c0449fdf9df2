using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Tests;

/// <summary>A scratch home with the published bm on its PATH. Disposing it ends its daemons.</summary>
public sealed class Sandbox : IDisposable
{
    private readonly bool _isInProcess;

    /// <param name="inProcess">Whether <see cref="Bm"/> runs in this process, with no daemon. Then nothing need be published.</param>
    public Sandbox(string homeName = "home", bool inProcess = false)
    {
        _isInProcess = inProcess;
        Root = Directory.CreateDirectory($"/tmp/bm-test-{Random.Shared.NextInt64(1L << 40):d13}").FullName;
        Home = Directory.CreateDirectory($"{Root}/{homeName}").FullName;
        Environment = new()
        {
            ["HOME"] = Home,
            ["PATH"] = (inProcess ? "" : Machine.Published + ":") + System.Environment.GetEnvironmentVariable("PATH"),
            ["LANG"] = "C.UTF-8",
            ["TERM"] = "xterm-256color",
            ["POWERSHELL_UPDATECHECK"] = "Off",
            ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
        };
        if (System.Environment.GetEnvironmentVariable("DOTNET_ROOT") is { } runtime)
            Environment["DOTNET_ROOT"] = runtime;
    }

    public string Root { get; }

    public string Home { get; }

    public Dictionary<string, string> Environment { get; }

    public string Data => Home + "/.local/share/bookmarks";

    public string Database => Data + "/bookmarks.db";

    public JsonNode Status => JsonNode.Parse(Bm("daemon", "status", "--json").Ok())!;

    public int Pid => (int)Status["pid"]!;

    /// <summary>The running daemons whose home is in this sandbox.</summary>
    public List<int> Daemons =>
    [
        .. Directory.GetDirectories("/proc")
            .Select(dir => int.TryParse(Path.GetFileName(dir), out var pid) ? pid : 0)
            .Where(pid => pid > 0 && Machine.ReadOrEmpty($"/proc/{pid}/cmdline").Contains("\0daemon\0run"))
            .Where(pid => Machine.ReadOrEmpty($"/proc/{pid}/environ").Contains($"HOME={Root}/")),
    ];

    public string Dir(string relative) => Directory.CreateDirectory(Path.Combine(Home, relative)).FullName;

    public string Write(string relative, string text)
    {
        var path = Path.Combine(Home, relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public string Config(string text) => Write(".config/bookmarks/config.toml", text);

    public Ran Bm(params string[] arguments) => BmIn(Home, arguments);

    public Ran BmIn(string cwd, params string[] arguments) =>
        _isInProcess
            ? InProcess(cwd, client => Program.Run("bm", arguments, client))
            : Machine.Finish(Machine.Start(Machine.Published + "/bm", arguments, Environment, cwd));

    public Ran Run(string program, params string[] arguments) => Machine.Finish(Machine.Start(program, arguments, Environment, Home));

    public Ran Bash(string script) => Run("bash", "-c", script);

    public Rpc Connect()
    {
        Bm("daemon", "start").Ok();
        return new Rpc((string)Status["socket"]!);
    }

    /// <summary>Creates the directories and visits them in turns, so that the busiest comes last.</summary>
    public void Visit(params (string Relative, int Times)[] places) => Visit([.. Turns.Of(places)]);

    public void Visit(params string[] places) => Bm(["visit", .. places.Select(Dir)]).Ok();

    public Dictionary<string, long> Visits() => JsonNode.Parse(Bm("query", "--list", "--json").Ok())!.AsArray()
        .Where(place => (long)place!["visits"]! > 0)
        .ToDictionary(place => (string)place!["path"]!, place => (long)place!["visits"]!);

    public Dictionary<string, string> Bookmarks() =>
        JsonNode.Parse(Bm("list", "--json").Ok())!.AsArray().ToDictionary(mark => (string)mark!["name"]!, mark => (string)mark!["path"]!);

    /// <summary>Everything in the data directory, as one text to search.</summary>
    public string Stored() => Machine.ReadAll(Data);

    public void Kill()
    {
        foreach (var pid in Daemons)
        {
            Machine.Signal(pid, "KILL");
            Machine.Eventually(() => !Machine.IsRunning(pid) && !Machine.HasThreads(pid), () => $"daemon {pid} survives SIGKILL");
        }
    }

    public void Dispose()
    {
        var socketFolders = Daemons.SelectMany(_ => Machine.ReadOrEmpty(Data + "/daemon.log").Split('\n')).Select(line => line.Split(" on ")[^1])
            .Where(socket => socket.StartsWith("/tmp/bookmarks-", StringComparison.Ordinal)).Select(socket => PathText.Parent(socket)!).ToList();
        Kill();
        Machine.Run("rm", ["-rf", Root, .. socketFolders]);
    }

    /// <summary>Runs code of the client in this process, as a command in that directory would.</summary>
    internal Ran InProcess(string cwd, Func<DaemonClient, int> run)
    {
        using MemoryStream output = new(), error = new();
        var status = 0;
        ExceptionDispatchInfo? failure = null;

        // A command keeps its state by thread, so each gets a new one.
        var thread = new Thread(() =>
        {
            Invocation.Current = new Invocation(Environment, cwd, output, error);
            try
            {
                status = run(DaemonClient.WithoutDaemon());
            }
            catch (Exception e)
            {
                failure = ExceptionDispatchInfo.Capture(e);
            }
        });
        thread.Start();
        Assert.True(thread.Join(Machine.HangMilliseconds), "the command hangs");
        failure?.Throw();
        return new Ran(status, RawText.Decode(output.ToArray()), RawText.Decode(error.ToArray()));
    }
}

/// <summary>A test class in which every test has a sandbox of its own.</summary>
public abstract class Sandboxed(bool inProcess = false) : IDisposable
{
    protected Sandbox Box { get; } = new(inProcess: inProcess);

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }
}

/// <summary>A test class whose commands run in process.</summary>
public abstract class VerbTest() : Sandboxed(inProcess: true);
