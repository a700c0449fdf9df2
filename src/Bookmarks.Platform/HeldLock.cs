namespace Bookmarks.Platform;

/// <summary>A lock file that this process holds. It can detect that the file, or its folder, has since been moved or replaced.</summary>
public sealed class HeldLock : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly (long, long, long)? _versionWhenTaken;

    private HeldLock(string path, FileStream file)
    {
        _path = path;
        _file = file;
        // Update the mtime. Otherwise a restore tool that skips files with equal mtimes could leave this file untouched, and the restore
        // would go unnoticed.
        Files.Try(() => File.SetLastWriteTimeUtc(file.SafeFileHandle, DateTime.UtcNow));
        _versionWhenTaken = Version(path);
    }

    /// <summary>False once the file has been moved, deleted, replaced or copied over.</summary>
    public bool IsInPlace => Version(_path) == _versionWhenTaken;

    /// <summary>Null if another process holds the lock for all of that time.</summary>
    public static HeldLock? Take(string path, int milliseconds) =>
        Poll.Until(() => Files.TryLock(path), milliseconds) is { } file ? new HeldLock(path, file) : null;

    public void Dispose() => _file.Dispose();

    /// <summary>The inode and the ctime. Copying over a file keeps its inode and may keep its mtime, but always changes its ctime.</summary>
    private static (long, long, long)? Version(string path)
    {
        // Windows lets nobody move or overwrite a file that is open like this.
        if (OperatingSystem.IsWindows() || Libc.Stat(Libc.Text(path), out var status) != 0)
            return null;
        return (status.Inode, status.ChangedSeconds, status.ChangedNanoseconds);
    }
}
