using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Asks the system what stays the same when a folder is moved. Null means that the path is no folder, or did not answer.</summary>
public static class FolderIdentities
{
    /// <summary>Returns within the probe's deadline.</summary>
    public static FolderIdentity? Of(string path, DiskProbe disk)
    {
        if (OperatingSystem.IsLinux() && LinuxFolders.TryCachedIdentity(path, out var identity))
            return identity;
        return disk.Ask(path, () => Of(path), null);
    }

    /// <summary>A symlink gets its target's identity without the birth, so it shows when the link is repointed but is never followed.</summary>
    public static FolderIdentity? OfFolderOrLink(string path, DiskProbe disk)
    {
        if (Of(path, disk) is { } own)
            return own;
        return disk.Check(path) == Presence.Directory && Of(disk.RealPath(path), disk) is { } target ? target with { Birth = 0 } : null;
    }

    /// <summary>Waits for as long as the file system takes.</summary>
    public static FolderIdentity? Of(string path)
    {
        if (OperatingSystem.IsLinux())
            return LinuxFolders.Identity(path);

        var stamp = FileStamp.Of(path, followLink: false);
        if (!stamp.IsDirectory)
            return null;

        var birth = Math.Max(0, (Directory.GetCreationTimeUtc(path) - DateTime.UnixEpoch).Ticks);
        if (!OperatingSystem.IsWindows())
            return new FolderIdentity(stamp.Device, stamp.Inode, birth);
        return WindowsFolders.Number(path) is var (volume, index) ? new FolderIdentity(volume, index, index == 0 ? 0 : birth) : null;
    }
}
