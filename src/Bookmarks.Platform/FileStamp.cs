using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The result of stat for one path. The default value means that the path does not exist.</summary>
/// <param name="Modified">Unix nanoseconds.</param>
public readonly record struct FileStamp(int Mode, uint Owner, long Size, long Modified, long Device, long Inode)
{
    internal const int DirectoryType = 0x4000;
    internal const int FileType = 0x8000;
    internal const int TypeBits = 0xF000;

    private const int LinkType = 0xA000;
    private const int GroupAndOtherBits = 0b000_111_111;
    private const long NanosecondsPerSecond = 1_000_000_000;

    public bool Exists => Mode != 0;

    public bool IsDirectory => (Mode & TypeBits) == DirectoryType;

    public bool IsFile => (Mode & TypeBits) == FileType;

    public bool IsLink => (Mode & TypeBits) == LinkType;

    public bool IsMine => Exists && Owner == ThisProcess.UserId;

    /// <summary>Neither the group nor others have any access.</summary>
    public bool IsPrivate => (Mode & GroupAndOtherBits) == 0;

    public long ModifiedSeconds => Modified / NanosecondsPerSecond;

    public bool IsSameFile(FileStamp other) => Exists && other.Exists && Device == other.Device && Inode == other.Inode;

    /// <summary>Never throws: a path that cannot be examined counts as missing.</summary>
    public static FileStamp Of(string path, bool followLink = true)
    {
        if (OperatingSystem.IsWindows())
            return OnWindows(path);

        var failed = followLink ? Libc.Stat(Libc.Text(path), out var status) : Libc.StatLink(Libc.Text(path), out status);
        if (failed != 0)
            return default;
        var modified = (status.ModifiedSeconds * NanosecondsPerSecond) + status.ModifiedNanoseconds;
        return new FileStamp(status.Mode, status.Owner, status.Size, modified, status.Device, status.Inode);
    }

    /// <summary>Uses the creation time as the inode number.</summary>
    private static FileStamp OnWindows(string path)
    {
        if (PathText.IsAbsolute(path) && !PathText.CanExist(PathText.Tidy(path)))
            return default;
        try
        {
            FileSystemInfo info = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            if (!info.Exists)
                return default;
            var modified = (info.LastWriteTimeUtc - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
            var (type, size) = info is FileInfo file ? (FileType, file.Length) : (DirectoryType, 0);
            return new FileStamp(type, Owner: 0, size, modified, Device: 0, info.CreationTimeUtc.Ticks);
        }
        catch (Exception e) when (Files.IsFailureOfPath(e))
        {
            return default;
        }
    }
}
