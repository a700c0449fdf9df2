using System.Threading.Channels;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Runs the maintenance tasks shortly after a change, and sleeps otherwise. The caller holds the daemon's lock.</summary>
/// <remarks>The fields need no lock: only the loop uses them, and other threads only write to the wake-up channel.</remarks>
public sealed class MaintenanceLoop : IDisposable
{
    /// <summary>The wait before a save, so that a burst of events becomes one commit. The journal holds them meanwhile.</summary>
    private static readonly TimeSpan DebounceTime = TimeSpan.FromSeconds(1);

    /// <summary>How soon a visit is read. The folder's identity must be recorded before the user can rename the folder.</summary>
    private static readonly TimeSpan CatchUpInterval = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan UnwatchedPollTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LastGraceTime = TimeSpan.FromMilliseconds(100);

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly StoreCoordinator _coordinator;
    private readonly TimeProvider _clock;
    private readonly Action<string> _report;
    private readonly MaintenanceTasks _tasks;
    private readonly JournalWatch _watch;
    private IReadOnlyList<Bookmark>? _identifiedBookmarks;
    private string? _lastError;

    /// <param name="report">Receives each error message that differs from the previous one.</param>
    public MaintenanceLoop(StoreCoordinator coordinator, TimeProvider clock, Action<string> report)
    {
        _coordinator = coordinator;
        _clock = clock;
        _report = report;
        _tasks = new MaintenanceTasks(coordinator);
        _watch = new JournalWatch(coordinator.Files.Journal, Wake);
    }

    /// <summary>Raised after something has happened in the data directory, before anything is read or written there.</summary>
    public event Action? Woke;

    public bool IsJournalLong => Journal.IsLong(_coordinator.Files.Journal);

    public async Task RunAsync(CancellationToken stopping)
    {
        _coordinator.Changed += Wake;
        CatchUp();
        Attempt(() => _coordinator.Read(BeginDiscovery));
        while (true)
        {
            _watch.Renew();
            await DebounceAsync(stopping);
            Woke?.Invoke();
            if (!RunTasks())
                await SleepAsync(stopping);
        }
    }

    /// <summary>One round of the tasks, for a process that works without a daemon. It starts no thread.</summary>
    public void RunOnce()
    {
        CatchUp();
        if (!RunTasks())
            return;

        Thread.Sleep(LastGraceTime);
        Attempt(() => _tasks.SaveAndTrim(TimeSpan.Zero));
    }

    /// <summary>The last save, once no more requests can come.</summary>
    public async Task FinishAsync()
    {
        if (Attempt(() => _tasks.SaveAndTrim(Journal.Grace)))
        {
            await Task.Delay(LastGraceTime, _clock);
            Attempt(() => _tasks.SaveAndTrim(TimeSpan.Zero));
        }

        Attempt(_tasks.Erase);
        Attempt(() => _tasks.BackUp(evenIfRecent: true));
        Attempt(() => _coordinator.WithConnection("close the store", Close));

        static bool Close(LoadedStore loaded)
        {
            loaded.Store.Close();
            return loaded.NeedsReload = true;
        }
    }

    public void Dispose() => _watch.Dispose();

    private bool BeginDiscovery(ReadContext state)
    {
        _coordinator.Discovery.Begin(state.Settings, state.KnownPaths, _report);
        return true;
    }

    private void Wake() => _wakes.Writer.TryWrite(true);

    private async Task SleepAsync(CancellationToken stopping)
    {
        _watch.Renew();
        if (_watch.IsWorking)
            await _wakes.Reader.WaitToReadAsync(stopping);
        else
            await Task.Delay(UnwatchedPollTime, _clock, stopping);
    }

    /// <summary>Keeps reading the journal for the debounce time. Returns early if a bookmark change is unsaved, since the journal lacks it.</summary>
    private async Task DebounceAsync(CancellationToken stopping)
    {
        for (var waited = TimeSpan.Zero; waited < DebounceTime; waited += CatchUpInterval)
        {
            if (_wakes.Reader.TryRead(out _))
            {
                Woke?.Invoke();
                if (CatchUp())
                    return;
            }

            await Task.Delay(CatchUpInterval, _clock, stopping);
        }

        _wakes.Reader.TryRead(out _);
    }

    /// <returns>Whether a bookmark change is only in memory.</returns>
    private bool CatchUp() => Attempt(() => _coordinator.Update(state =>
    {
        if (_identifiedBookmarks != state.Bookmarks)
            state.Identities.RecordMissing(state.Bookmarks);
        _identifiedBookmarks = state.Bookmarks;
        return state.Store.HasUnsavedBookmarks && _lastError is null;
    }));

    /// <returns>Whether another round is due even if nothing more happens.</returns>
    private bool RunTasks()
    {
        if (!FileStamp.Of(_coordinator.Files.Journal).Exists)
            Attempt(() => Journal.Prepare(_coordinator.Files.Journal));

        var isTrimming = false;
        var isSaved = Attempt(() => { isTrimming = _tasks.SaveAndTrim(Journal.Grace); });
        if (!isSaved)
        {
            // A failed save raises Changed. Discard that wake-up, or a full disk causes an endless retry loop.
            _wakes.Reader.TryRead(out _);
            return false;
        }

        _lastError = null;
        Attempt(_tasks.Erase);
        Attempt(() => _tasks.BackUp(evenIfRecent: false));
        return isTrimming;
    }

    private bool Attempt(Action task) => Attempt(() =>
    {
        task();
        return true;
    });

    private bool Attempt(Func<bool> task)
    {
        try
        {
            return task();
        }
        catch (Exception e) when (e is BookmarksException || Store.IsFailure(e))
        {
            if (e.Message != _lastError)
                _report(e.Message);
            _lastError = e.Message;
            return false;
        }
    }
}
