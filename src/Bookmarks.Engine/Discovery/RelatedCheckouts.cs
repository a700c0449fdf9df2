using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Finds the other worktrees and clones of the repository that the current directory is in.</summary>
public sealed class RelatedCheckouts(DiskProbe disk, ShellContext here)
{
    /// <summary>How many known places are looked at for clones that are not beside this one.</summary>
    public const int MostPlaces = 1000;

    private readonly Projects _projects = new(disk, here.Home);
    private readonly GitWorktrees _git = new(new MountGuard(ForeignMounts.Read(), [disk.RealPath(here.Home), disk.RealPath(here.Cwd)]));

    /// <summary>This checkout first, and then the others; empty outside a checkout.</summary>
    /// <param name="known">Places that were visited or bookmarked.</param>
    public List<Checkout> Among(IEnumerable<string> known)
    {
        if (_projects.Checkout(here.Cwd) is not { } mine)
            return [];

        List<string> found = [mine, .. WorktreesOf(mine)];
        var addresses = found.SelectMany(AddressesOf).ToHashSet();
        var beside = found.Select(PathText.Parent).OfType<string>().Distinct()
            .SelectMany(parent => disk.Folders(parent).Take(MostPlaces).Select(name => PathText.Join(parent, name)));
        var clones = beside.Concat(known).Select(place => _projects.Checkout(place)).OfType<string>().Distinct()
            .Where(other => AddressesOf(other).Any(addresses.Contains)).ToList();

        var all = found.Concat(clones).Concat(clones.SelectMany(WorktreesOf)).Where(path => disk.Check(path) == Presence.Directory);
        return [.. all.DistinctBy(disk.RealPath).Select(path => new Checkout(path, Read(path, _git.BranchOf, "")))];
    }

    /// <summary>Makes one text of https://host/a/b.git and git@host:a/b, and of a path with and without its .git.</summary>
    private static string Normalized(string address)
    {
        var text = address.Split("://")[^1].TrimEnd('/');
        text = text.StartsWith('/') ? text : text[(text.IndexOf('@') + 1)..].Replace(':', '/').ToLowerInvariant();
        return text.EndsWith(".git", StringComparison.Ordinal) ? text[..^".git".Length].TrimEnd('/') : text;
    }

    private List<string> WorktreesOf(string checkout) => Read(checkout, real => _git.Of(real, isCheckout: true), []).ConvertAll(disk.Canonical);

    /// <summary>Two checkouts are clones if they share a remote, or if one is the remote of the other.</summary>
    private List<string> AddressesOf(string checkout) => Read(checkout, real => _git.RemotesOf(real).Append(real).Select(Normalized).ToList(), []);

    private T Read<T>(string checkout, Func<string, T> read, T fallback)
    {
        var real = disk.RealPath(checkout);
        return disk.Ask(real, () => read(real), fallback);
    }
}
