namespace Bookmarks.Core;

/// <summary>What stays the same when a folder is moved within its file system.</summary>
/// <param name="Volume">Tells file systems apart, but may change when one is mounted again.</param>
/// <param name="Birth">Tells the folder from a later one with the same inode; 0 where the file system keeps nothing that does.</param>
public readonly record struct FolderIdentity(long Volume, long Inode, long Birth)
{
    /// <summary>Whether a folder with this identity is sure to be the same one. Inodes are reused at once.</summary>
    public bool IsSafe() => Birth != 0;

    /// <summary>Whether the two are equal apart from the volume, as one folder is before and after its disk is mounted again.</summary>
    public bool HasInodeOf(FolderIdentity other) => Inode == other.Inode && Birth == other.Birth;

    /// <summary>This identity as it is now, given an ancestor's as it was then and is now. One on a volume of its own keeps its number.</summary>
    public FolderIdentity AfterRemount(FolderIdentity ancestorThen, FolderIdentity ancestorNow) =>
        Volume == ancestorThen.Volume ? this with { Volume = ancestorNow.Volume } : this;
}
