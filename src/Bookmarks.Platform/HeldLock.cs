namespace Bookmarks.Platform;

/// <summary>A lock file that this process holds, and that can tell when its folder is no longer the one that it was taken in.</summary>
public sealed class HeldLock : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly (long, long, long)? _taken;

    private HeldLock(string path, FileStream file)
    {
        _path = path;
        _file = file;
        // So that a tool which skips files of the same age does not take an older copy for this one.
        Files.Try(() => File.SetLastWriteTimeUtc(file.SafeFileHandle, DateTime.UtcNow));
        _taken = Version(path);
    }

    /// <summary>False once the file has been moved, deleted, replaced or copied over.</summary>
    public bool IsInPlace => Version(_path) == _taken;

    /// <summary>Null if another process holds the lock for all of that time.</summary>
    public static HeldLock? Take(string path, int milliseconds) =>
        Poll.Until(() => Files.TryLock(path), milliseconds) is { } file ? new HeldLock(path, file) : null;

    public void Dispose() => _file.Dispose();

    /// <summary>A copy that is written in place keeps the inode, and may keep the modification time, but not the change time.</summary>
    private static (long, long, long)? Version(string path)
    {
        // Windows lets nobody move or overwrite a file that is open like this.
        if (OperatingSystem.IsWindows() || Libc.Stat(Libc.Text(path), out var status) != 0)
            return null;
        return (status.Inode, status.ChangedSeconds, status.ChangedNanoseconds);
    }
}
