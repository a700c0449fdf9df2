using System.Threading.Channels;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Does the chores shortly after something has happened, and sleeps when nothing has. Only the daemon runs it.</summary>
public sealed class Upkeep : IDisposable
{
    /// <summary>Moves are safe in the journal meanwhile, so a burst of them is saved as one.</summary>
    private static readonly TimeSpan SettleTime = TimeSpan.FromSeconds(1);

    /// <summary>How soon a visit is read. A folder's identity has to be taken before a quick mv takes it away.</summary>
    private static readonly TimeSpan GlanceTime = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan UnwatchedPollTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LastGraceTime = TimeSpan.FromMilliseconds(100);

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Workspace _workspace;
    private readonly TimeProvider _clock;
    private readonly Action<string> _report;
    private readonly Chores _chores;
    private readonly JournalWatch _watch;
    private IReadOnlyList<Bookmark>? _sighted;
    private string? _lastTrouble;

    /// <param name="report">Told of each new kind of trouble.</param>
    public Upkeep(Workspace workspace, TimeProvider clock, Action<string> report)
    {
        _workspace = workspace;
        _clock = clock;
        _report = report;
        _chores = new Chores(workspace);
        _watch = new JournalWatch(workspace.Files.Journal, Wake);
    }

    /// <summary>Raised after something has happened in the data directory, before anything is read or written there.</summary>
    public event Action? Woke;

    public async Task RunAsync(CancellationToken stopping)
    {
        _workspace.Changed += Wake;
        Glance();
        Attempt(() => _workspace.Read(BeginDiscovery));
        while (true)
        {
            _watch.Renew();
            await SettleAsync(stopping);
            Woke?.Invoke();
            if (!DoChores())
                await SleepAsync(stopping);
        }
    }

    /// <summary>The last save, once no more requests can come.</summary>
    public async Task FinishAsync()
    {
        if (Attempt(() => _chores.SaveAndTrim(Journal.Grace)))
        {
            await Task.Delay(LastGraceTime, _clock);
            Attempt(() => _chores.SaveAndTrim(TimeSpan.Zero));
        }

        Attempt(_chores.Erase);
        Attempt(() => _chores.BackUp(evenIfRecent: true));
        Attempt(() => _workspace.Borrow("close the store", Close));

        static bool Close(LoadedStore loaded)
        {
            loaded.Store.Close();
            return loaded.IsSpoilt = true;
        }
    }

    public void Dispose() => _watch.Dispose();

    private bool BeginDiscovery(Reading state)
    {
        _workspace.Discovery.Begin(state.Settings, state.KnownPaths, _report);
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

    /// <summary>Keeps up with the journal until a burst of moves has had time to end. A bookmark that followed its folder does not wait.</summary>
    private async Task SettleAsync(CancellationToken stopping)
    {
        for (var waited = TimeSpan.Zero; waited < SettleTime; waited += GlanceTime)
        {
            if (_wakes.Reader.TryRead(out _))
            {
                Woke?.Invoke();
                if (Glance())
                    return;
            }

            await Task.Delay(GlanceTime, _clock, stopping);
        }

        _wakes.Reader.TryRead(out _);
    }

    /// <returns>Whether a bookmark change is only in memory.</returns>
    private bool Glance() => Attempt(() => _workspace.Update(state =>
    {
        if (_sighted != state.Bookmarks)
            state.Sightings.NoteUnseen(state.Bookmarks);
        _sighted = state.Bookmarks;
        return state.Store.HasUnsavedBookmarks && _lastTrouble is null;
    }));

    /// <returns>Whether another round is due even if nothing more happens.</returns>
    private bool DoChores()
    {
        if (!FileStamp.Of(_workspace.Files.Journal).Exists)
            Attempt(() => Journal.Prepare(_workspace.Files.Journal));

        var isTrimming = false;
        var isSaved = Attempt(() => { isTrimming = _chores.SaveAndTrim(Journal.Grace); });
        if (!isSaved)
        {
            // The attempt itself has asked for another. On a full disk that would go on for ever.
            _wakes.Reader.TryRead(out _);
            return false;
        }

        _lastTrouble = null;
        Attempt(_chores.Erase);
        Attempt(() => _chores.BackUp(evenIfRecent: false));
        return isTrimming;
    }

    private bool Attempt(Action chore) => Attempt(() =>
    {
        chore();
        return true;
    });

    private bool Attempt(Func<bool> chore)
    {
        try
        {
            return chore();
        }
        catch (Exception e) when (e is BookmarksException || Store.IsFailure(e))
        {
            if (e.Message != _lastTrouble)
                _report(e.Message);
            _lastTrouble = e.Message;
            return false;
        }
    }
}
