namespace Bookmarks.Core;

/// <summary>All that there is to choose from, and to judge by.</summary>
/// <param name="Discovered">Null where discovery is off.</param>
public sealed record RankingSources(IHistoryView History, Exclusions Exclusions, IFileProbe Disk, IDiscoveredFolders? Discovered = null);
