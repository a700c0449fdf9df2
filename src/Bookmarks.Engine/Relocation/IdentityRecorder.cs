using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Remembers the identity of folders while they are there, so that they can be recognised after a move.</summary>
internal sealed class IdentityRecorder(History history, DiskProbe disk)
{
    /// <summary>Takes the identity of a folder and of its ancestors, any of which may be the one that is moved.</summary>
    public void Record(string path)
    {
        var parent = PathText.Parent(path);
        var isParentKnown = parent is null || history.Identities.ContainsKey(parent);
        if (FolderIdentities.OfFolderOrLink(path, disk) is not { } identity || (isParentKnown && history.Identities.GetValueOrDefault(path) == identity))
            return;

        // Ancestors first, since a change in one of them alters what is known below it.
        if (parent is not null)
            Record(parent);
        if (history.Identities.TryGetValue(path, out var before) && before != identity)
            UpdateBelow(path, before, identity);
        history.SetIdentity(path, identity);
    }

    /// <summary>For bookmarks that were imported, or saved by a release that took no identities.</summary>
    public void RecordMissing(IEnumerable<Bookmark> bookmarks)
    {
        foreach (var bookmark in bookmarks.Where(bookmark => !history.Identities.ContainsKey(bookmark.Path)).TakeWhile(_ => disk.HasTime))
            Record(bookmark.Path);
    }

    /// <summary>
    /// If the folder was replaced, the folders that were seen in it are now in the old copy, and must not be followed there.
    /// If only its disk was mounted again, they keep their identity under the new volume number.
    /// </summary>
    private void UpdateBelow(string path, FolderIdentity before, FolderIdentity now)
    {
        foreach (var (below, identity) in history.Identities.Where(pair => PathText.IsBelow(pair.Key, path)).ToList())
        {
            // An unplugged disk leaves another folder at its mount point, and replaces nothing.
            if (before.HasInodeOf(now))
                history.SetIdentity(below, identity.AfterRemount(before, now));
            else if (before.Volume == now.Volume || !before.IsSafe())
                history.SetIdentity(below, null);
        }
    }
}
