using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Lists folders in the background, one at a time, so that a slow disk never delays typing.</summary>
internal sealed class Previewer : IDisposable
{
    private const int MostEntries = 500;

    private readonly DiskProbe _disk = new();
    private (string Path, Task<List<(string Name, bool IsDirectory)>> Entries)? _job;

    /// <summary>Null until the listing is ready. Ask again to find out.</summary>
    public IReadOnlyList<(string Name, bool IsDirectory)>? Of(string path)
    {
        if (_job is null || (_job.Value.Path != path && _job.Value.Entries.IsCompleted))
            _job = (path, Task.Run(() => _disk.Entries(path, MostEntries)));
        return _job.Value.Path == path && _job.Value.Entries.IsCompletedSuccessfully ? _job.Value.Entries.Result : null;
    }

    public void Dispose() => _disk.Dispose();
}
