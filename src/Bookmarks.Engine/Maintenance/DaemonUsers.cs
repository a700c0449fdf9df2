using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>Whether a daemon is still wanted.</summary>
public enum DaemonNeed
{
    Needed,

    /// <summary>No shell that used it is alive, and no client has been connected for the configured time.</summary>
    Idle,

    SwitchedOff,
}

/// <summary>The shells and clients that use a daemon. Thread-safe.</summary>
/// <param name="isAlive">Whether a shell's process still runs.</param>
public sealed class DaemonUsers(TimeProvider clock, Func<int, bool> isAlive)
{
    private readonly Lock _lock = new();
    private readonly HashSet<int> _shells = [];
    private int _clients;
    private long _lastUsed = clock.GetTimestamp();
    private long _lastAssessed = clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>The config that the latest request named. It decides, because the daemon does not inherit a shell's BM_CONFIG.</summary>
    private string? _config;

    /// <summary>Raised by each request, on its thread.</summary>
    public event Action? Called;

    /// <summary>The settings at the last <see cref="Assess"/>.</summary>
    public Settings Settings { get; private set; } = Settings.Default;

    public void NoteConnected() => NoteUse(clients: 1);

    public void NoteDisconnected() => NoteUse(clients: -1);

    /// <param name="config">Null if the request names none.</param>
    public void NoteRequest(string? session, string? config)
    {
        lock (_lock)
        {
            AddShell(session);
            _config = config ?? _config;
            _lastUsed = clock.GetTimestamp();
        }

        Called?.Invoke();
    }

    /// <summary>Looks at the config and at the shells' processes. It neither reads nor writes the store's files.</summary>
    public DaemonNeed Assess(StoreCoordinator coordinator)
    {
        var now = coordinator.Now;
        coordinator.Peek(Volatile.Read(ref _config), state =>
        {
            Settings = state.Settings;
            AddVisitors(state.History, now);
        });

        lock (_lock)
        {
            _shells.RemoveWhere(pid => !isAlive(pid));
            if (!Settings.Daemon)
                return DaemonNeed.SwitchedOff;

            var isUsed = _clients > 0 || _shells.Count > 0;
            var isTimeUp = Settings.DaemonIdleSeconds > 0 && clock.GetElapsedTime(_lastUsed).TotalSeconds >= Settings.DaemonIdleSeconds;
            return isTimeUp && !isUsed ? DaemonNeed.Idle : DaemonNeed.Needed;
        }
    }

    /// <summary>Adds the shells that have lately recorded a visit. The process id of an older session may belong to another program by now.</summary>
    private void AddVisitors(History history, long now)
    {
        lock (_lock)
        {
            // A visit takes a moment to be read, so it can be a little older than the last look.
            const int SlackSeconds = 5;
            foreach (var (name, session) in history.Sessions)
            {
                if (session.LastActive >= _lastAssessed - SlackSeconds)
                    AddShell(name);
            }

            _lastAssessed = now;
        }
    }

    private void AddShell(string? session)
    {
        if (new SessionId(session) is { ProcessId: { } pid, ShellTag: not SessionId.NoShellTag })
            _shells.Add(pid);
    }

    private void NoteUse(int clients)
    {
        lock (_lock)
        {
            _clients += clients;
            _lastUsed = clock.GetTimestamp();
        }
    }
}
