using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Tells a deleted directory from one whose disk is away. In doubt it is away: keeping an entry costs nothing.</summary>
/// <param name="lastVisits">The known directories, with the Unix time of the last visit if there is one.</param>
public sealed class Vanished(IReadOnlyDictionary<string, long?> lastVisits, DiskProbe disk, long now)
{
    private const long DoubtSeconds = 90 * 86_400;

    public bool IsDeleted(string path)
    {
        var top = PathText.SelfAndAncestors(path).TakeWhile(dir => disk.Check(dir) is Presence.Missing or Presence.File).LastOrDefault();
        if (top is null || PathText.Parent(top) is not { } holder || IsMountPlace(holder))
            return false;

        // A whole tree whose top was never visited looks the same as a disk whose mount point went with it.
        var lastVisit = lastVisits[path];
        var topIsKnown = lastVisits.ContainsKey(top) || now - lastVisit > DoubtSeconds;
        return topIsKnown && disk.Ask(holder, () => !FileStamp.Of(top, followLink: false).IsLink && !IsBareMountPoint(holder, lastVisit), false);
    }

    /// <summary>Where systems create a folder for each disk while it is plugged in.</summary>
    private static bool IsMountPlace(string directory) =>
        directory.Split('/') is ["", "mnt" or "media" or "Volumes" or "net"] or ["", "media", _] or ["", "run", ..];

    /// <summary>Deleting something changes the folder that held it; unmounting leaves an empty folder as it always was.</summary>
    private static bool IsBareMountPoint(string directory, long? lastVisit) =>
        !Directory.EnumerateFileSystemEntries(directory).Any() && (Files.IsUntouched(directory) || FileStamp.Of(directory).ModifiedSeconds < (lastVisit ?? long.MaxValue));
}
