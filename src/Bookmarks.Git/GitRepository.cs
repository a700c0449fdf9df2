using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>What a checkout's git directory and config say about ignoring. Scans on several threads may share one.</summary>
/// <param name="gitDirectory">The one that holds this checkout's index.</param>
internal sealed class GitRepository(string gitDirectory, GitFiles files)
{
    private volatile GitIndex? _index;

    /// <summary>The files that these values came from, as they were then.</summary>
    public required IReadOnlyList<(string File, FileStamp Stamp)> Sources { get; init; }

    /// <summary>The path of info/exclude.</summary>
    public required string LocalExcludes { get; init; }

    /// <summary>The path that core.excludesFile gives, or its default.</summary>
    public required string UserExcludes { get; init; }

    public required bool IgnoreCase { get; init; }

    /// <summary>The length of an object's name, which the index does not state.</summary>
    public required int HashBytes { get; init; }

    /// <summary>Reads the index, unless it is unchanged since the last call.</summary>
    public GitIndex Index()
    {
        var stamp = FileStamp.Of(gitDirectory + "/index");
        return _index is { } known && known.Stamp == stamp ? known : _index = GitIndex.Read(gitDirectory, stamp, HashBytes, files);
    }
}
