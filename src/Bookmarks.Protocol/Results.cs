using System.Text.Json.Serialization;

namespace Bookmarks.Protocol;

/// <param name="Path">Null if the answer is a question.</param>
/// <param name="Push">Go with pushd.</param>
/// <param name="Announce">Tell the user where they went.</param>
/// <param name="Create">The client is to create the directory, with its own umask.</param>
/// <param name="Warning">Something the user should know, such as a fault in the config file.</param>
/// <param name="Because">The reason for the destination, to show with it; or the question.</param>
/// <param name="Choices">The directories to ask the user about, best first.</param>
public sealed record JumpResult(
    string? Path,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Push = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Announce = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Create = false,
    string? Warning = null,
    string? Because = null,
    IReadOnlyList<string>? Choices = null)
{
    public const long NeverVisited = -1;

    /// <summary>For each choice, the Unix seconds of its last visit: 0 if that is unknown, or <see cref="NeverVisited"/>.</summary>
    public IReadOnlyList<long>? LastVisits { get; init; }
}

/// <param name="Learnt">What this query has learnt about the directory: accepted or chosen.</param>
public sealed record Explanation(string Match, double Name, double Use, double Habit, double Place, double Rule, string? Learnt = null)
{
    /// <summary>How likely the words are to mean it, from 0 to 1.</summary>
    public double Chance { get; init; }
}

/// <param name="LastVisit">Unix seconds, if known.</param>
/// <param name="New">The directory was found by a scan, and never visited.</param>
public sealed record Place(
    string Path,
    long Visits,
    double Score,
    long? LastVisit = null,
    string? Bookmark = null,
    string? Note = null,
    Explanation? Why = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool New = false);

public sealed record QueryResult(IReadOnlyList<Place> Places, string? Warning = null);

/// <param name="LastUsed">Unix seconds of the directory's last visit, or of the bookmark's creation if that is later.</param>
/// <param name="LastMove">The number of the last visit, counted over all directories. It tells which of two visits in one second came later.</param>
/// <param name="Missing">Only when asked to check.</param>
public sealed record BookmarkInfo(int Number, string Name, string Path, string? Note, bool Default, bool Temp, long LastUsed, long LastMove, bool? Missing);

public sealed record ListResult(IReadOnlyList<BookmarkInfo> Bookmarks);

/// <param name="Position">The index of the current directory in the paths, which are oldest first.</param>
public sealed record TrailResult(IReadOnlyList<string> Paths, int Position);

/// <summary>What was done, and what was left undone, as lines for the user.</summary>
public sealed record Report(IReadOnlyList<string> Done, IReadOnlyList<string> Skipped)
{
    public static Report Nothing { get; } = new([], []);
}

/// <param name="CutOff">The first folder that the budget left out; null if it left out none.</param>
/// <param name="LeftOut">The files of git's that were not read, because they are past a limit.</param>
public sealed record DiscoveryStatus(int Folders, string? CutOff, IReadOnlyList<string>? LeftOut = null);

/// <param name="Discovery">Only when asked for, and not turned off.</param>
public sealed record StatusResult(
    string Socket,
    int Pid,
    string Version,
    string Database,
    string Executable,
    string Config,
    string Log,
    int Directories,
    int Bookmarks,
    DiscoveryStatus? Discovery = null);
