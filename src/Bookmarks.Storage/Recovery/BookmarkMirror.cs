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
        var isNeeded = wanted.Revision > 0 || FileStamp.Of(files.Mirror).Exists;
        if (isNeeded && found != wanted.Text())
        {
            if (FileStamp.Of(files.Mirror).Size > 0 && !IsSafeToOverwrite(found, wanted))
                SetAside();
            SmallFile.Replace(Target, wanted.Bytes(), durable: false);
        }

        if (isNeeded && (SmallFile.Text(files.SpareMirror) != wanted.Text() || !File.Exists(files.Names)))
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
        || (MirrorFile.Parse(found) is { } other && !other.Bookmarks.Except(wanted.Bookmarks).Any());

    private void SetAside()
    {
        var kept = StoreFiles.KeepCopyOf(files.Mirror, files.NewAsideFolder());
        files.AddNotice($"bookmarks.txt was changed from outside and has been written again; what it held is in {kept}, which 'bm import bookmarks' merges");
    }

    private void WriteDerived(MirrorFile text) => Files.Try(() =>
    {
        SmallFile.Replace(files.Names, text.Names(), durable: false);
        Files.CreatePrivateDirectory(files.Backups);
        SmallFile.Replace(files.SpareMirror, text.Bytes(), durable: false);
    });

    public sealed record Staged(string Path, MirrorFile Text) : IDisposable
    {
        public void Dispose() => File.Delete(Path);
    }
}
