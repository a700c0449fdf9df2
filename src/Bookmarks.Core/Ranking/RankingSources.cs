namespace Bookmarks.Core;

/// <summary>The inputs to ranking: the history, the exclusions, the disk, and the discovered folders.</summary>
/// <param name="Discovered">Null where discovery is off.</param>
public sealed record RankingSources(IHistoryView History, Exclusions Exclusions, IFileProbe Disk, IDiscoveredFolders? Discovered = null);
