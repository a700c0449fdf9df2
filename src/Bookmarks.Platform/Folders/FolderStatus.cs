namespace Bookmarks.Platform;

/// <summary>What a scan needs to know about a folder before listing it.</summary>
/// <param name="Modified">Unix nanoseconds.</param>
/// <param name="IsMountPoint">Null if the system does not report it; compare device numbers then.</param>
/// <param name="IsShared">The folder has the sticky bit, as /tmp does, so it probably holds other users' files.</param>
public readonly record struct FolderStatus(long Modified, long Device, bool? IsMountPoint, bool IsShared)
{
    internal const int StickyBit = 0x200;

    /// <summary>Null for anything but a folder. Has no timeout.</summary>
    public static FolderStatus? Of(string path, bool followLink)
    {
        if (OperatingSystem.IsLinux() && LinuxFolderScanning.TryStatus(path, followLink, out var status))
            return status;

        var stamp = FileStamp.Of(path, followLink);
        return stamp.IsDirectory ? new FolderStatus(stamp.Modified, stamp.Device, IsMountPoint: null, (stamp.Mode & StickyBit) != 0) : null;
    }
}
