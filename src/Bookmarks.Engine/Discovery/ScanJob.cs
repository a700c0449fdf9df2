using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>The limits of one scan.</summary>
/// <param name="Checks">The most stat calls, not counting those for folders that then had to be listed.</param>
/// <param name="ExtraDepth">Levels to add to the depths in <see cref="ScanPlan"/>.</param>
internal sealed record ScanBudget(int Checks, int Folders, int ExtraDepth = 0);

/// <summary>A scan that the <see cref="Scanner"/> is to run. It stays in the queue until <see cref="Done"/> is set, by anyone.</summary>
internal sealed record ScanJob(FolderTree Tree, IReadOnlyList<ScanRoot> Roots, ScanBudget Budget)
{
    /// <summary>True if the scan ended within its budget. Paths that still hang do not count as unfinished.</summary>
    public TaskCompletionSource<bool> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsOver => Done.Task.IsCompleted;

    /// <summary>A full scan gives way to quick ones, and the tree is then pruned to what it reached.</summary>
    public bool IsFull { get; init; }

    /// <summary>The directories that a quick scan is about. The full scan starts there if this one is cut short.</summary>
    public string[] Paths { get; init; } = [];

    /// <summary>Null unless it is a quick scan for new folders.</summary>
    public Thoroughness? Thoroughness { get; init; }

    /// <summary>The number of folders that had to be listed, because they were new or had changed.</summary>
    public int Listed { get; set; }

    /// <summary>A timestamp of the discovery's clock.</summary>
    public long EndedAt { get; set; }

    public bool Covers(Thoroughness wanted, string[] paths) => Thoroughness >= wanted && paths.All(Paths.Contains);
}
