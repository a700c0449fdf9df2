using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Tells a deleted directory from one whose disk is away. In doubt it is away: keeping an entry costs nothing.</summary>
internal sealed class DeletionDetector(IHistoryView history, DiskProbe disk, long now)
{
    private const long DoubtSeconds = 90 * 86_400;

    public bool IsDeleted(string path)
    {
        var top = PathText.SelfAndAncestors(path).TakeWhile(dir => disk.Check(dir) is Presence.Missing or Presence.File).LastOrDefault();
        if (top is null || PathText.Parent(top) is not { } holder || IsMountPlace(holder))
            return false;
        if (disk.Ask(holder, () => FileStamp.Of(top, followLink: false).IsLink, true))
            return false;

        // A whole tree whose top was never visited looks the same as a disk whose mount point went with it.
        var lastVisit = history.Index.UsageOf(path).LastVisit;
        var isLongAgo = lastVisit > 0 && now - lastVisit > DoubtSeconds;
        if (history.Index.UsageOf(top).Visits == 0 && !isLongAgo)
            return false;

        if (history.Identities.TryGetValue(path, out var identity))
            return IsOnVolumeOf(holder, identity);
        return disk.Ask(holder, () => !MayBeMountPoint(holder, lastVisit), false);
    }

    private bool IsOnVolumeOf(string holder, FolderIdentity identity)
    {
        if (FolderIdentities.OfFolderOrLink(holder, disk) is not { } holderNow)
            return false;

        var holderThen = history.Identities.GetValueOrDefault(holder);
        return (holderThen.HasInodeOf(holderNow) ? identity.AfterRemount(holderThen, holderNow) : identity).Volume == holderNow.Volume;
    }

    /// <summary>Where systems create a folder for each disk while it is plugged in.</summary>
    private static bool IsMountPlace(string directory) =>
        directory.Split('/') is ["", "mnt" or "media" or "Volumes" or "net"] or ["", "media", _] or ["", "run", ..];

    /// <summary>Deleting something changes the folder that held it; unmounting leaves it as it was, with no folders in it.</summary>
    private static bool MayBeMountPoint(string directory, long lastVisit)
    {
        var isUnchanged = FileStamp.Of(directory).ModifiedSeconds < lastVisit;
        if (Directory.EnumerateFileSystemEntries(directory).Any())
            return isUnchanged || !Directory.EnumerateDirectories(directory).Any();
        return isUnchanged || lastVisit == 0 || Files.IsUntouched(directory);
    }
}
