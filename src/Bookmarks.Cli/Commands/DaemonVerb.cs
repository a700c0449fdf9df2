using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Daemon;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class DaemonVerb : Verb
{
    private const int LongWaitMilliseconds = 10_000;

    /// <summary>A daemon that another command has just started may still be warming up.</summary>
    private const int WarmUpMilliseconds = 2000;

    private readonly Flag _json;
    private readonly Flag _detach;

    public DaemonVerb()
        : base("daemon", "start|stop|status|run", "Control the background process, which otherwise starts by itself")
    {
        _json = Flag("--json", "with status: an object with socket, pid, version and database");
        _detach = Flag("--detach", null);
    }

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.OneOf("start", "stop", "status", "run"), ArgumentKind.Nothing];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override string ChoiceOperand => "action";

    /// <summary>Starts the daemon if need be, and returns once it answers.</summary>
    public static StatusResult Start(DaemonClient client)
    {
        var locations = client.Locations;
        locations.Prepare();
        var launcher = new Launcher(locations);
        var isNew = !launcher.IsRunning();
        if (isNew && client.WhyNoDaemon() is { } why)
            throw new BookmarksException($"cannot start the daemon, because {why}; bm works without it");

        var isConnected = client.Connect(LongWaitMilliseconds);
        // Wait for a ping first. Under the JIT, the first answer can be so slow that the daemon would count as frozen.
        if (isConnected)
            Poll.Until(() => RpcConnection.AnswersPing(locations.Socket), isNew ? LongWaitMilliseconds : WarmUpMilliseconds);

        var status = isConnected ? client.Status(new StatusRequest()) : null;
        if (status is not null && status.Pid != Environment.ProcessId)
            return status;
        if (launcher.IsRunning())
            throw NotAnswering(locations);

        var logged = File.Exists(locations.Log) ? File.ReadLines(locations.Log).LastOrDefault()?.Split("cannot start: ") : null;
        throw new BookmarksException($"cannot start the daemon: {(logged is [_, var reason] ? reason : "'bm daemon run' shows why")}");
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        switch (operands[0])
        {
            case "start":
                Start(client);
                break;
            case "stop":
                Stop(client.Locations);
                break;
            case "status":
                if (!new Launcher(client.Locations).IsRunning())
                    throw NotRunning(client.WhyNoDaemon());
                Print(Start(client), flags.Has(_json));
                break;
            default:
                RunHere(client, detach: flags.Has(_detach));
                break;
        }

        return ExitStatus.Done;
    }

    /// <summary>Having nothing to do is no failure, or a service manager would report its unit as failed.</summary>
    private static void RunHere(DaemonClient client, bool detach)
    {
        var locations = client.Locations;
        if (detach)
        {
            // The launcher has checked the caller's config, and has set the runtime's variables.
            Processes.Detach();
            RefreshVerb.BeforeDaemonStarts(client);
        }
        else
        {
            Processes.RestartWith(["daemon", "run"], DaemonHost.RuntimeVariables);

            // Reading a broken config opens the store. A client of its own closes it again before the daemon starts.
            using var check = new DaemonClient();
            if (check.WhyNoDaemon() is { } why)
            {
                Output.Say($"no daemon is started, because {why}");
                return;
            }
        }

        if (!DaemonHost.Run(locations))
            Output.Say($"a daemon is already running for: {locations.Data}; 'bm daemon stop' ends it");
    }

    private static BookmarksException NotRunning(string? why) =>
        new(why is null ? "the daemon is not running; it starts when it is needed" : $"the daemon is not running, because {why}");

    public static void Stop(Locations locations)
    {
        var launcher = new Launcher(locations);
        if (!launcher.IsRunning())
            return;

        var pid = launcher.Pid();
        Processes.SignalRebind(pid);
        using var connection = Poll.Until(() => RpcConnection.Open(locations.Socket), 1000);
        var acknowledged = connection?.RequestStop(LongWaitMilliseconds) is Outcome.Answered or Outcome.Dropped;
        if (!Poll.Until(() => !launcher.IsRunning() || launcher.Pid() != pid, acknowledged ? LongWaitMilliseconds : 1000))
            throw NotAnswering(locations);
    }

    private static BookmarksException NotAnswering(Locations locations)
    {
        var pid = new Launcher(locations).Pid();
        var kill = OperatingSystem.IsWindows() ? $"taskkill /F /PID {pid}" : $"kill -KILL {pid}";
        return new BookmarksException($"the daemon does not answer: process {pid}; '{kill}' ends it and loses nothing");
    }

    private static void Print(StatusResult s, bool json)
    {
        if (json)
        {
            Output.Json(writer => JsonSerializer.Serialize(writer, s, ProtocolJson.Default.StatusResult));
            return;
        }

        Table.Print(
        [
            ["pid", $"{s.Pid}"], ["version", s.Version], ["socket", s.Socket], ["database", s.Database], ["config", s.Config], ["log", s.Log],
            ["knows", $"{Plural.Of(s.Directories, "directory", "directories")}, {Plural.Of(s.Bookmarks, "bookmark")}"],
        ]);
    }
}
