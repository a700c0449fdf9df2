namespace Bookmarks.PowerShell;

/// <summary>Where bm keeps its files.</summary>
/// <param name="Store">The folder with the journal and the daemon's socket.</param>
/// <param name="Config">May be relative. The daemon resolves it.</param>
internal sealed record Location(string Data, string Store, string Config);
