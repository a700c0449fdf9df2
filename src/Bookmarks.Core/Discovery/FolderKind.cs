namespace Bookmarks.Core;

/// <summary>How discovery treats a folder. Only a plain one is entered before the user has been there.</summary>
public enum FolderKind : byte
{
    /// <summary>It is not offered: no listing has shown it, or a filter keeps it out.</summary>
    KeptOut,

    /// <summary>It is not offered, but stays in the tree because a worktree lies below it.</summary>
    AboveWorktree,

    /// <summary>It would be kept out, but git lists it as a worktree.</summary>
    Worktree,

    /// <summary>An ignore rule covers it. Its children in the tree are only the checkouts inside it, and the folders that hold them.</summary>
    Ignored,

    /// <summary>A link to a folder, or a cloud placeholder.</summary>
    Link,

    Plain,
}
