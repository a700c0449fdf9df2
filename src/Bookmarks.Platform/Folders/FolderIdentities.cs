using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>
/// Reads the identity of a folder, which stays the same when the folder is moved. Null means that the path is no folder, or did not answer.
/// </summary>
public static class FolderIdentities
{
    /// <summary>Returns within the probe's deadline.</summary>
    public static FolderIdentity? Of(string path, DiskProbe disk)
    {
        if (OperatingSystem.IsLinux() && LinuxFolderIdentities.TryCached(path, out var identity))
            return identity;
        return disk.Ask(path, () => Of(path), null);
    }

    /// <summary>
    /// A symlink gets its target's identity without the birth time. That is enough to detect a repointed link, but never to follow the
    /// target's move.
    /// </summary>
    public static FolderIdentity? OfFolderOrLink(string path, DiskProbe disk)
    {
        if (Of(path, disk) is { } own)
            return own;
        return disk.Check(path) == Presence.Directory && Of(disk.RealPath(path), disk) is { } target ? target with { Birth = 0 } : null;
    }

    /// <summary>Has no timeout.</summary>
    public static FolderIdentity? Of(string path)
    {
        if (OperatingSystem.IsLinux())
            return LinuxFolderIdentities.Of(path);

        var stamp = FileStamp.Of(path, followLink: false);
        if (!stamp.IsDirectory)
            return null;

        var birth = Math.Max(0, (Directory.GetCreationTimeUtc(path) - DateTime.UnixEpoch).Ticks);
        if (!OperatingSystem.IsWindows())
            return new FolderIdentity(stamp.Device, stamp.Inode, birth);
        return Kernel32.FileId(path) is var (volume, index) ? new FolderIdentity(volume, index, index == 0 ? 0 : birth) : null;
    }
}
