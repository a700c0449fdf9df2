namespace Bookmarks.Core;

/// <summary>What has changed in a <see cref="History"/> since it was last saved.</summary>
public sealed class DirtySet
{
    public HashSet<string> Directories { get; } = [];

    public HashSet<string> Habits { get; } = [];

    public HashSet<string> Sessions { get; } = [];

    public HashSet<string> Identities { get; } = [];

    public HashSet<string> Followed { get; } = [];

    public HashSet<long> Forgotten { get; } = [];

    /// <summary>How many of the recent events are not saved. At <see cref="RecentEvents.Kept"/> or more, all the saved ones are replaced.</summary>
    public long Events { get; set; }

    public bool Any => Events + Directories.Count + Habits.Count + Sessions.Count + Identities.Count + Followed.Count + Forgotten.Count > 0;

    /// <summary>Marks again the changes of a save that has failed.</summary>
    public void Add(DirtySet earlier)
    {
        Directories.UnionWith(earlier.Directories);
        Habits.UnionWith(earlier.Habits);
        Sessions.UnionWith(earlier.Sessions);
        Identities.UnionWith(earlier.Identities);
        Followed.UnionWith(earlier.Followed);
        Forgotten.UnionWith(earlier.Forgotten);
        Events += earlier.Events;
    }
}
