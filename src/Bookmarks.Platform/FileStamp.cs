namespace Bookmarks.Platform;

/// <summary>What the file system says of one path. The default value stands for "not there".</summary>
/// <param name="Modified">Unix nanoseconds.</param>
public readonly record struct FileStamp(int Mode, uint Owner, long Size, long Modified, long Device, long Inode)
{
    internal const int DirectoryType = 0x4000;
    internal const int FileType = 0x8000;

    public bool Exists => Mode != 0;

    public bool IsDirectory => (Mode & 0xF000) == DirectoryType;

    public bool IsLink => (Mode & 0xF000) == 0xA000;

    public bool IsMine => Exists && Owner == ThisProcess.UserId;

    /// <summary>Neither the group nor others have any access.</summary>
    public bool IsPrivate => (Mode & 0x3F) == 0;

    public long ModifiedSeconds => Modified / 1_000_000_000;

    public bool IsSameFile(FileStamp other) => Exists && other.Exists && Device == other.Device && Inode == other.Inode;

    public static FileStamp Of(string path, bool followLink = true)
    {
        if (OperatingSystem.IsWindows())
        {
            FileSystemInfo info = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            var modified = (info.LastWriteTimeUtc - DateTime.UnixEpoch).Ticks * 100;
            return !info.Exists ? default : new FileStamp(info is FileInfo ? FileType : DirectoryType, 0, (info as FileInfo)?.Length ?? 0, modified, 0, info.CreationTimeUtc.Ticks);
        }

        var failed = followLink ? Libc.Stat(Libc.Text(path), out var s) : Libc.StatLink(Libc.Text(path), out s);
        return failed != 0 ? default : new FileStamp(s.Mode, s.Owner, s.Size, (s.ModifiedSeconds * 1_000_000_000) + s.ModifiedNanoseconds, s.Device, s.Inode);
    }
}
