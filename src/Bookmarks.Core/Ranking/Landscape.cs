namespace Bookmarks.Core;

/// <summary>All that there is to choose from, and to judge by.</summary>
/// <param name="NewFolders">Null where discovery is off.</param>
public sealed record Landscape(IHistoryView History, Exclusions Exclusions, IFileProbe Disk, INewFolders? NewFolders = null);
