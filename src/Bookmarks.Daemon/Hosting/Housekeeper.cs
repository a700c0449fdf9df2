using System.Net.Sockets;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>Saves, trims and backs up shortly after something has happened, and sleeps when nothing has.</summary>
internal sealed class Housekeeper(Workspace workspace, Listener listener, Lifecycle lifecycle, ILogger<Housekeeper> logger) : BackgroundService
{
    /// <summary>Moves are safe in the journal meanwhile, so a burst of them is saved as one.</summary>
    private const int SettleMilliseconds = 1000;

    private const int UnwatchedPollMilliseconds = 30_000;
    private const int LastGraceMilliseconds = 100;
    private const long BackupEverySeconds = 3600;

    private readonly SemaphoreSlim _wake = new(1);
    private readonly Backups _backups = new(workspace.Files);
    private FileSystemWatcher? _watcher;
    private FileStamp _watched;
    private string? _lastTrouble;
    private int _awake = 1;

    public override void Dispose()
    {
        _watcher?.Dispose();
        base.Dispose();
    }

    /// <summary>Closes the listener first, so that the last save is complete.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        LeaveIfOrphaned();
        await listener.StopAsync(cancellationToken);
        if (Attempt(() => workspace.Save()))
        {
            await Task.Delay(LastGraceMilliseconds, CancellationToken.None);
            Attempt(() => workspace.Save(graceMilliseconds: 0));
        }

        Attempt(() => BackUp(workspace.BackupIsBehind));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        workspace.Changed += Wake;
        using var nudges = Processes.OnNudge(KeepSocket);
        Attempt(() => workspace.Read(_ => true));
        for (var again = false; ;)
        {
            Watch();
            await _wake.WaitAsync(again ? 0 : _watcher is null ? UnwatchedPollMilliseconds : Timeout.Infinite, stoppingToken);
            await Task.Delay(SettleMilliseconds, stoppingToken);
            Volatile.Write(ref _awake, 0);
            KeepSocket();
            again = Attempt(() => workspace.Save());
            Attempt(() => BackUp(force: false));
        }
    }

    private void Wake()
    {
        if (Interlocked.Exchange(ref _awake, 1) == 0)
            _wake.Release();
    }

    /// <summary>Watching the journal dates the moves of shells that cannot tell the time, and keeps it trimmed unasked.</summary>
    private void Watch()
    {
        var folder = workspace.Files.Journal;
        if (_watcher is not null && FileStamp.Of(folder).IsSameFile(_watched))
            return;

        _watcher?.Dispose();
        _watcher = null;
        Attempt(() =>
        {
            Journal.Prepare(folder);
            var watcher = new FileSystemWatcher(PathText.ToNative(folder)) { NotifyFilter = NotifyFilters.Size | NotifyFilters.FileName };
            watcher.Changed += (_, _) => Wake();
            watcher.Deleted += (_, _) => Wake();
            watcher.Error += (_, _) => Wake();
            watcher.EnableRaisingEvents = true;
            (_watcher, _watched) = (watcher, FileStamp.Of(folder));
            return true;
        });
    }

    private void KeepSocket()
    {
        LeaveIfOrphaned();
        Attempt(listener.RebindIfLost);
    }

    /// <summary>With no clean-up: the socket and the files at these paths may be a successor's by now.</summary>
    private void LeaveIfOrphaned()
    {
        if (lifecycle.IsOrphaned)
            Environment.Exit(0);
    }

    private bool BackUp(bool force)
    {
        var newest = _backups.List().Select(path => FileStamp.Of(path).ModifiedSeconds).FirstOrDefault();
        if (!force && (Math.Abs(workspace.Now - newest) < BackupEverySeconds || workspace.Read(store => store.History.Index.Count + store.Bookmarks.Count) == 0))
            return false;
        try
        {
            workspace.BackupIsBehind = false;
            _backups.Take();
            return true;
        }
        catch (Exception e) when (Database.IsDamage(e))
        {
            workspace.Distrust();
            throw;
        }
    }

    private bool Attempt(Func<bool> chore)
    {
        try
        {
            return chore();
        }
        catch (Exception e) when (e is BookmarksException or SocketException or ArgumentException || Store.IsFailure(e))
        {
            if (e.Message != _lastTrouble)
                logger.Trouble(_lastTrouble = e.Message);
            return false;
        }
    }
}
