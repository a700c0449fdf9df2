using Bookmarks.Daemon;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Finds the daemon of a data directory, or starts it.</summary>
internal sealed class Launcher(Locations locations)
{
    private const int RebindMilliseconds = 400;
    private const string Detach = "--detach";

    /// <summary>Whether some process holds the daemon's lock, answering or not.</summary>
    public bool IsRunning()
    {
        var held = false;
        Files.Try(() =>
        {
            using var free = Files.TryLock(locations.RunLock, FileMode.Open);
            held = free is null;
        });
        return held;
    }

    public int Pid()
    {
        var pid = 0;
        Files.Try(() => _ = int.TryParse(File.ReadAllText(locations.PidFile), out pid));
        return pid;
    }

    /// <summary>Null if no daemon accepts a connection in time.</summary>
    /// <param name="mayStart">Asked only if no usable daemon listens.</param>
    public RpcConnection? Connect(int startMilliseconds, Func<bool> mayStart)
    {
        if (locations.IsGuest)
            return null;
        var connection = RpcConnection.Open(locations.Socket);
        if (connection is not null && IsToBeReplaced(connection) && mayStart())
        {
            connection.RequestStop(startMilliseconds);
            connection.Dispose();
            Poll.Until(() => !IsRunning(), startMilliseconds);
            connection = null;
        }

        if (connection is null && mayStart())
            Files.Try(() => connection = Start(startMilliseconds));
        return connection;
    }

    private bool IsToBeReplaced(RpcConnection daemon)
    {
        // The host cannot use a container's daemon, nor a container the host's. The host has the first claim.
        if (daemon.PeerIsInContainer)
            return true;

        // A daemon keeps the priority of the command that started it. One that a service manager runs has the priority that was chosen for it.
        var pid = Pid();
        return ResourceLimits.IsNicer(pid) && Processes.CommandLine(pid) is [.., Detach] && daemon.PeerSeesOurMounts;
    }

    private RpcConnection? Start(int milliseconds)
    {
        RpcConnection? connection = null;
        bool Connected() => (connection = RpcConnection.Open(locations.Socket)) is not null;

        locations.Prepare();
        FileStream? startLock = null;
        Poll.Until(() => (startLock = Files.TryLock(locations.StartLock)) is not null || Connected(), milliseconds);
        using (startLock)
        {
            if (startLock is null || Connected())
                return connection;

            // A daemon runs but has no socket: the file was deleted, or the daemon is starting or stopping. Ask it to bind again.
            if (IsRunning())
            {
                Processes.SignalRebind(Pid());
                if (!Poll.Until(() => Connected() || !IsRunning(), Math.Max(RebindMilliseconds, milliseconds - 1000)) || connection is not null)
                    return connection;
            }

            var ended = Processes.StartSelf(["daemon", "run", Detach], DaemonVariables());
            Poll.Until(() => Connected() || ended(), milliseconds);
            return connection;
        }
    }

    private Dictionary<string, string?> DaemonVariables() => new(DaemonHost.RuntimeVariables)
    {
        ["BM_DATA_DIR"] = locations.Data,

        // The daemon serves every shell, so one command's config must not become its default.
        ["BM_CONFIG"] = null,
    };
}
