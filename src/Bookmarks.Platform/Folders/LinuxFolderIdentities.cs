using System.Collections.Concurrent;
using Bookmarks.Core;
using static Bookmarks.Platform.LinuxCalls;

namespace Bookmarks.Platform;

/// <summary>The Linux side of <see cref="FolderIdentities"/>. Thread-safe.</summary>
internal static class LinuxFolderIdentities
{
    private const uint IdentityFields = WantType | WantInode | WantBirthTime;

    /// <summary>
    /// Maps a device number to its file system's id, which unlike the number survives a reboot. Only the disks of / and of home
    /// are cached: any other disk may be unplugged, and its number given to the next one.
    /// </summary>
    private static readonly ConcurrentDictionary<long, long> VolumeIds = [];

    public static FolderIdentity? Of(string path)
    {
        var fd = Open(path, OpenPathOnly | OpenNoFollow);
        if (fd < 0)
            return null;

        FolderIdentity? identity = null;
        if (TryStatx(fd, IdentityFields, out var status) && status.IsDirectory)
        {
            var volume = VolumeIdOf(fd) ?? status.Device;
            if (DeviceOf("/") == status.Device || DeviceOf(ThisProcess.Home) == status.Device)
                VolumeIds[status.Device] = volume;
            identity = IdentityOf(fd, status, volume);
        }

        _ = Libc.Close(fd);
        return identity;
    }

    /// <summary>Answers from the kernel's caches alone, so it cannot block. False if the answer is not cached.</summary>
    public static bool TryCached(string path, out FolderIdentity? identity)
    {
        identity = null;
        var fd = OpenCached(path, OpenNoFollow);
        if (fd < 0)
            return Libc.Errno == Libc.NoEntry;

        // Do not trust the cache for a mount point, which stays cached after its server has died.
        var isKnown = TryStatx(fd, IdentityFields, out var status) && status.IsMountPoint != true && VolumeIds.ContainsKey(status.Device);
        if (isKnown && status.IsDirectory)
            identity = IdentityOf(fd, status, VolumeIds[status.Device]);
        _ = Libc.Close(fd);
        return isKnown;
    }

    private static FolderIdentity IdentityOf(int fd, in Statx status, long volume)
    {
        // Mix the file handle into the birth time. Birth times advance only every few milliseconds, whereas the handle holds
        // a generation number that changes whenever an inode is reused.
        var birth = status.BirthTime ?? 0;
        return new FolderIdentity(volume, status.Inode, birth == 0 ? 0 : (birth ^ FileHandleHash(fd)) | 1);
    }

    private static long FileHandleHash(int fd)
    {
        Span<byte> handle = stackalloc byte[LongestFileHandle];
        return ReadFileHandle(fd, handle) is { } length ? RawText.Hash(handle[..length]) : 0;
    }

    private static long? VolumeIdOf(int fd) => StatFileSystem(fd, out var status) == 0 && status.Id != 0 ? status.Id : null;

    private static long? DeviceOf(string path) => TryStatx(path, AtNoSync, WantType | WantInode, out var status) ? status.Device : null;
}
