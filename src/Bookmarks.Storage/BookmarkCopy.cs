using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>The bookmarks apart from the database, in the export format. Of the two, the higher revision is right.</summary>
internal sealed class BookmarkCopy(StoreFiles files)
{
    /// <returns>Null if the copy is missing or not whole.</returns>
    public Snapshot? Read()
    {
        try
        {
            var whole = true;
            var snapshot = ExportFormat.Read(File.ReadAllLines(files.Copy).Index(), "/", (_, _) => whole = false);
            return whole && snapshot.Revision is not null ? snapshot : null;
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            return null;
        }
    }

    /// <summary>Gets the new copy onto the disk without yet replacing the old one.</summary>
    public string Stage(IEnumerable<Bookmark> bookmarks, long revision)
    {
        var snapshot = new Snapshot { Bookmarks = [.. bookmarks.Where(b => b.Session == "")], Revision = revision };
        return Files.Stage(files.Copy, Encoding.UTF8.GetBytes(string.Join('\n', ExportFormat.Write(snapshot, null)) + "\n"));
    }

    public void Publish(string staged, IEnumerable<Bookmark> bookmarks)
    {
        Files.Publish(staged, files.Copy);
        var named = bookmarks.Where(b => b.Session == "" && char.IsAsciiLetter(b.Name[0]) && b.Name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.'));
        var names = string.Join('\0', named.SelectMany(b => new[] { b.Name, b.Path }).Prepend("bm1").Append("end"));
        Files.Try(() => File.Move(Files.Stage(files.Names, RawText.Encode(names)), files.Names, overwrite: true));
    }
}
