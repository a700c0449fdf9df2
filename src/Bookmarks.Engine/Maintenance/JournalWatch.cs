using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Calls back when the journal changes. Reading it promptly dates the events of shells that write no time, and gets it
/// trimmed even if no request comes. Only the maintenance loop calls the methods; the callback runs on the watcher's thread.
/// </summary>
internal sealed class JournalWatch(string folder, Action changed) : IDisposable
{
    private FileSystemWatcher? _watcher;
    private FileStamp _watched;
    private volatile bool _hasFailed;

    /// <summary>False if the system has no watches left, or the folder is gone, so that the caller has to poll.</summary>
    public bool IsWorking => _watcher is not null && !_hasFailed;

    /// <summary>Starts watching, or starts again if the watch has failed or the folder has been replaced.</summary>
    public void Renew()
    {
        var stamp = FileStamp.Of(folder);
        if (IsWorking && stamp.IsSameFile(_watched))
            return;

        Dispose();
        _hasFailed = false;
        _watched = stamp;
        try
        {
            _watcher = new FileSystemWatcher(PathText.ToNative(folder)) { NotifyFilter = NotifyFilters.Size | NotifyFilters.FileName };
            _watcher.Changed += (_, _) => changed();
            _watcher.Deleted += (_, _) => changed();
            _watcher.Error += (_, _) => Fail();
            _watcher.EnableRaisingEvents = true;
        }
        catch (Exception e) when (e is ArgumentException || Files.IsFailure(e))
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _watcher?.Dispose();
        _watcher = null;
    }

    private void Fail()
    {
        _hasFailed = true;

        // Error also fires during start-up when inotify watches are exhausted. Do not wake the loop then, or it spins.
        if (_watcher is { EnableRaisingEvents: true })
            changed();
    }
}
