using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>The home directory of another machine or account, below which imported paths lead nowhere.</summary>
/// <param name="Places">How many imported paths lie in it.</param>
/// <param name="Counterparts">How many of those exist at the same place in this home.</param>
internal sealed record ForeignHome(string Path, int Places, int Counterparts)
{
    private static readonly string[] Parents = ["home", "homes", "Users", "users"];

    /// <summary>Folders beside the home directories that belong to no user.</summary>
    private static readonly string[] Shared = ["Shared", "Public", "linuxbrew"];

    public static List<ForeignHome> Among(Snapshot snapshot, string home, IFileProbe disk)
    {
        var paths = snapshot.Directories.Select(directory => directory.Path).Concat(snapshot.Bookmarks.Select(bookmark => bookmark.Path));
        var found = new List<ForeignHome>();
        foreach (var group in paths.Distinct().GroupBy(path => Around(path, home)))
        {
            if (group.Key is not { } other || group.Any(path => path != other && disk.Check(path) != Presence.Missing))
                continue;

            // Elsewhere, a folder named home may be any project's, so there the name alone proves nothing.
            var counterparts = group.Count(path => HasCounterpart(path, home, disk));
            if (counterparts > 0 || (IsUsualHome(other) && disk.Check(other) == Presence.Missing))
                found.Add(new ForeignHome(other, group.Count(), counterparts));
        }

        return found;
    }

    /// <summary>Whether the path lies below a home that is not this one, and this one has a directory at the same place.</summary>
    public static bool HasCounterpart(string path, string home, IFileProbe disk) =>
        Around(path, home) is { } other && path != other && disk.Check(PathText.Rebase(path, other, home)) == Presence.Directory;

    private static bool IsUsualHome(string path) => path.Split('/') is [_, "home" or "Users", _];

    /// <summary>The part of the path that looks like somebody else's home.</summary>
    private static string? Around(string path, string home)
    {
        if (PathText.IsWithin(path, home))
            return null;

        var parts = path.Split('/');
        var parent = Array.FindIndex(parts, Parents.Contains);
        var length = parts is ["", "root", ..] ? 2 : parent + 2;
        if (length < 2 || length > parts.Length || Shared.Contains(parts[length - 1]))
            return null;

        var other = string.Join('/', parts[..length]);
        return PathText.IsWithin(home, other) ? null : other;
    }
}
