namespace Bookmarks.Core;

/// <summary>What has changed in a <see cref="History"/> since it was last saved.</summary>
public sealed class Changes
{
    public HashSet<string> Directories { get; } = [];

    public HashSet<string> Habits { get; } = [];

    public HashSet<string> Sessions { get; } = [];

    /// <summary>How many of the recent moves are new. Once it is all of them, the stored ones are out of date.</summary>
    public long Moves { get; set; }

    public bool Any => Moves > 0 || Directories.Count > 0 || Habits.Count > 0 || Sessions.Count > 0;
}
