using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// Keeps bookmarks.txt, and the files derived with it, in step with the database. Only a <see cref="Repair"/> takes
/// bookmarks from them. Every method except <see cref="Publish"/> must run inside a write transaction.
/// </summary>
internal sealed class BookmarkMirror(StoreFiles files, Database database)
{
    private const int MostLinks = 16;
    private const int MostHosts = 32;

    /// <summary>The mirror's path with symlinks followed, so that writing keeps a symlink, even a dangling one.</summary>
    private string Target
    {
        get
        {
            var path = files.Mirror;
            for (var links = 0; links < MostLinks && new FileInfo(path).LinkTarget is { } target; links++)
                path = PathText.Resolve(Files.RealPath(PathText.Parent(path)!) ?? PathText.Parent(path)!, target);
            return path;
        }
    }

    /// <summary>Rewrites the files that differ from the database. No fsync: jumps wait for this, and it runs again after a power cut.</summary>
    public void Resync()
    {
        var wanted = TextOf(BookmarkTables.Load(database));
        var found = SmallFile.Text(files.Mirror);
        var own = SmallFile.Text(files.HostMirror);
        if (own is not null && own != wanted.Text())
            KeepIfLost(own, found, wanted);

        var isNeeded = wanted.Revision > 0 || FileStamp.Of(files.Mirror).Exists || own is not null;
        if (isNeeded && found != wanted.Text())
        {
            if (FileStamp.Of(files.Mirror).Size > 0 && !IsSafeToOverwrite(found, wanted))
                SetAside();
            SmallFile.Replace(Target, wanted.Bytes(), durable: false);
        }

        if (isNeeded && (own != wanted.Text() || SmallFile.Text(files.SpareMirror) != wanted.Text() || !File.Exists(files.Names)))
            WriteDerived(wanted);
        files.WriteId(wanted.StoreId);
    }

    /// <summary>Increments the revision, and writes the new text durably to a temporary file, which <see cref="Publish"/> renames.</summary>
    public Staged Stage(IEnumerable<Bookmark> bookmarks)
    {
        Meta.Set(database, Meta.ReplacedMirror, Hash(SmallFile.Text(files.Mirror)));
        Meta.Set(database, Meta.Revision, Meta.Get(database, Meta.Revision) + 1);
        var text = TextOf(bookmarks);
        return new Staged(Files.Stage(Target, text.Bytes()), text);
    }

    public void Publish(Staged staged)
    {
        // Another process has committed a later revision, and will publish that.
        if (Meta.Get(database, Meta.Revision) != staged.Text.Revision)
            return;
        WriteDerived(staged.Text);
        Files.Publish(staged.Path, Target);
    }

    public static long Hash(string? text) => RawText.Hash(Encoding.UTF8.GetBytes(text ?? ""));

    private MirrorFile TextOf(IEnumerable<Bookmark> bookmarks) =>
        new(Meta.Get(database, Meta.Id), Meta.Get(database, Meta.Revision), [.. bookmarks.Where(bookmark => bookmark.Session == "")]);

    /// <summary>True if the mirror is the previous revision, left by a crash, or if the database has all its bookmarks.</summary>
    private bool IsSafeToOverwrite(string? found, MirrorFile wanted) =>
        (found is not null && Hash(found) == Meta.Get(database, Meta.ReplacedMirror))
        || (MirrorFile.Parse(found) is { } other && !other.Bookmarks.Except(wanted.Bookmarks.Select(b => b with { Id = 0 })).Any());

    private void SetAside()
    {
        var kept = StoreFiles.KeepCopyOf(files.Mirror, files.NewAsideFolder());
        files.AddNotice($"bookmarks.txt was changed from outside and has been written again; what it held is in {kept}, which 'bm import bookmarks' merges");
    }

    /// <summary>
    /// Sets this host's last bookmarks aside if another machine's database has replaced ours. That shows in a bookmark that is missing
    /// although nobody removed it, or in a revision that has gone back.
    /// </summary>
    private void KeepIfLost(string own, string? mirror, MirrorFile wanted)
    {
        if (MirrorFile.Parse(own) is not { } last || mirror == own)
            return;

        var accountedFor = wanted.Bookmarks.Concat(MirrorFile.Parse(mirror)?.Bookmarks ?? []).Concat(BookmarkTables.LatelyRemoved(database));
        var lost = last.Bookmarks.ExceptBy(accountedFor.Select(b => (b.Name, b.Path)), b => (b.Name, b.Path)).Count();
        var hasGoneBack = last.StoreId == wanted.StoreId && last.Revision > wanted.Revision;
        if (lost == 0 && !hasGoneBack)
            return;

        var kept = $"{files.NewAsideFolder("replaced")}/bookmarks.txt";
        SmallFile.Replace(kept, Encoding.UTF8.GetBytes(own), durable: false);
        var lacking = lost > 0 ? $"{Plural.Of(lost, "bookmark")} saved here" : "the last changes made here";
        files.AddNotice($"the database was replaced from outside, and lacks {lacking}; see {kept}, which 'bm import bookmarks' merges");
    }

    private void WriteDerived(MirrorFile text) => Files.Try(() =>
    {
        SmallFile.Replace(files.Names, text.Names(), durable: false);
        Files.CreatePrivateDirectory(files.Backups);
        SmallFile.Replace(files.SpareMirror, text.Bytes(), durable: false);

        var isNewHost = !File.Exists(files.HostMirror);
        SmallFile.Replace(files.HostMirror, text.Bytes(), durable: false);
        var hosts = isNewHost ? Directory.GetFiles(files.Backups, "host-*.txt") : [];
        foreach (var old in hosts.OrderByDescending(File.GetLastWriteTimeUtc).Skip(MostHosts))
            File.Delete(old);
    });

    public sealed record Staged(string Path, MirrorFile Text) : IDisposable
    {
        public void Dispose() => File.Delete(Path);
    }
}
