namespace Bookmarks.Core;

/// <summary>How much of the disk is checked for changes before the tree is searched.</summary>
public enum Thoroughness
{
    /// <summary>A few folders, because the history has an answer already.</summary>
    Quick,

    /// <summary>As many as a request can wait for, because it would otherwise fail or guess.</summary>
    Thorough,
}

/// <summary>The only way that Core sees folders that were never entered. Every call returns within a deadline.</summary>
public interface IDiscoveredFolders
{
    /// <summary>The top of the tree, as the last scan left it.</summary>
    Folder Top { get; }

    /// <summary>
    /// The same, for an answer that rests on it. The engine checks that much of the disk afterwards, and decides again if it has changed.
    /// </summary>
    Folder Look(Thoroughness thoroughness, string? below);

    /// <summary>An index of the tree as it is now.</summary>
    FolderIndex Index();

    /// <summary>Checks a folder that is about to be offered. Only its entries show whether it is a cache, and a link may lead elsewhere by now.</summary>
    bool IsWorthOffering(Folder folder, string path);
}
