using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Looks for a folder that has gone missing, among the known and the discovered ones.</summary>
/// <param name="scope">Null where discovery is off.</param>
internal sealed class MovedFolderFinder(ReadContext state, DiscoveryScope? scope)
{
    /// <summary>Each costs a look at the disk.</summary>
    private const int MostCandidates = 200;

    private const int MostSiblings = 1000;

    /// <summary>The nearest ancestor that is still there, if the path has an identity by which it could be found elsewhere.</summary>
    public string? PlaceToSearch(string path) => Sought(path)?.Holder;

    /// <summary>Finds the folder, or the ancestor that took it along, by its identity, and only where that is safe.</summary>
    /// <param name="isUrgent">Whether there is no other answer, so that a longer look is worth the wait.</param>
    public FolderMove? Find(string path, bool isUrgent)
    {
        if (Sought(path) is not var (parent, sought))
            return null;

        FolderMove? Among(Func<string, FolderIdentity, IEnumerable<string>> candidates) => sought
            .Select(folder => Recognise(folder.Path, folder.Identity, candidates(folder.Path, folder.Identity)))
            .FirstOrDefault(move => move is not null && state.Disk.Check(move.NewPathOf(path)) == Presence.Directory);
        FolderMove? InTree(Folder? top) => Among((folder, identity) => AlikeIn(top, folder, identity));

        return Among((_, identity) => VisitedAs(identity).Concat(FoldersIn(parent)))
            ?? InTree(scope?.Look(Thoroughness.Thorough, parent))
            ?? (isUrgent ? InTree(scope?.LookFurther([parent])) : null);
    }

    /// <summary>A folder that may be the missing one, or a copy of it: by its inode where that is all there is, or by its name.</summary>
    public string? Likely(string path)
    {
        if (ExistingParent(MissingPart(path)) is not { } parent)
            return null;

        var top = scope?.Look(Thoroughness.Thorough, parent);
        var name = PathText.Name(path);
        var isDoubtful = state.History.Identities.TryGetValue(path, out var identity) && !identity.IsSafe();
        bool HasItsInode(string other) => FolderIdentities.Of(other, state.Disk) is { } its && its with { Birth = 0 } == identity;
        var doubtful = isDoubtful ? Discovered(top, folder => folder.Inode == (uint)identity.Inode).Where(HasItsInode) : [];
        var copies = Discovered(top?.Find(parent), folder => folder.Parent!.Path == parent && folder.Name.StartsWith(name, StringComparison.Ordinal));
        var namesakes = Discovered(top, folder => folder.Name == name).OrderByDescending(other => SharedEnds(other, path));

        // A folder with a history of its own, or inside another project, only happens to have the name.
        var projects = new Projects(state.Disk, home: "");
        bool MayBeCopy(string other) =>
            state.History.Index.UsageOf(other).Visits == 0 && projects.Checkout(PathText.Parent(other)!) == projects.Checkout(parent);
        return doubtful.Concat(namesakes.Concat(copies).Where(MayBeCopy)).FirstOrDefault(other => other != path && IsAllowed(other, top));
    }

    private static string? ExistingParent(List<string> missing) => missing.Count == 0 ? null : PathText.Parent(missing[0]);

    private static int SharedEnds(string a, string b) =>
        a.AsSpan().CommonPrefixLength(b) + a.Reverse().Zip(b.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();

    private static IEnumerable<string> Discovered(Folder? top, Func<Folder, bool> test)
    {
        var found = new List<Folder>();
        top?.Collect(folder => folder.IsDiscoverable && test(folder), found.Add);
        return found.Take(MostCandidates).Select(folder => folder.Path);
    }

    /// <summary>The path and those of its ancestors that are gone too, outermost first.</summary>
    private List<string> MissingPart(string path) =>
        [.. PathText.SelfAndAncestors(path).TakeWhile(folder => state.Disk.Check(folder) == Presence.Missing).Reverse()];

    /// <summary>The missing folders that can be recognised, with the identities that they would have now, and the folder that held them.</summary>
    /// <returns>Null if there are none, or if that folder is not the one that it was: its disk is away, or it was replaced and they did not move.</returns>
    private (string Holder, List<(string Path, FolderIdentity Identity)> Folders)? Sought(string path)
    {
        var identities = state.History.Identities;
        var missing = MissingPart(path);
        var safe = missing.FindAll(folder => identities.GetValueOrDefault(folder).IsSafe());
        if (safe.Count == 0 || ExistingParent(missing) is not { } parent || !identities.TryGetValue(parent, out var then))
            return null;

        // The inode is enough: a parent that was set aside still holds its own. Some systems report the mtime as the time of birth.
        if (FolderIdentities.OfFolderOrLink(parent, state.Disk) is not { } now || now.Inode != then.Inode)
            return null;
        return (parent, safe.ConvertAll(folder => (folder, identities[folder].AfterRemount(then, now))));
    }

    private IEnumerable<string> VisitedAs(FolderIdentity identity) =>
        state.History.Identities.Where(pair => pair.Value.HasInodeOf(identity)).Select(pair => pair.Key);

    /// <summary>Read from the disk, since discovery does not list an ignored folder, and no listing gives a subvolume's own inode.</summary>
    private IEnumerable<string> FoldersIn(string parent) => scope is null
        ? []
        : state.Disk.Entries(parent, MostSiblings).Where(entry => entry.IsDirectory).Select(entry => PathText.Join(parent, entry.Name));

    /// <summary>Not every system's listings give the inode that a closer look does, so the name counts too.</summary>
    private static IEnumerable<string> AlikeIn(Folder? top, string folder, FolderIdentity identity)
    {
        var name = PathText.Name(folder);
        return Discovered(top, other => other.Inode == (uint)identity.Inode).Concat(Discovered(top, other => other.Name == name));
    }

    private FolderMove? Recognise(string folder, FolderIdentity identity, IEnumerable<string> candidates)
    {
        var found = candidates.TakeWhile(_ => state.Disk.HasTime)
            .FirstOrDefault(other => other != folder && FolderIdentities.Of(other, state.Disk) == identity && !IsKeptOut(other));
        return found is null ? null : new FolderMove(folder, found);
    }

    private bool IsAllowed(string path, Folder? top)
    {
        var isOffered = top?.Find(path) is not { } folder || scope!.IsWorthOffering(folder, path);
        return isOffered && !IsKeptOut(path) && state.Disk.Check(path) == Presence.Directory;
    }

    /// <summary>A shell that was in the folder when it went to the trash may have reported a visit there.</summary>
    private bool IsKeptOut(string path) => state.Settings.Exclude.Covers(path) || state.History.IsKeptUndiscovered(path, state.Disk) || ScanFilter.IsInTrash(path);
}
