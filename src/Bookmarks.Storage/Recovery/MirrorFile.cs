using System.Globalization;
using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>The bookmarks in the export format, with a comment that names the store that wrote them.</summary>
/// <param name="StoreId">0 if the text names no store.</param>
internal sealed record MirrorFile(long StoreId, long Revision, IReadOnlyList<Bookmark> Bookmarks)
{
    private const string IdComment = "# store ";

    /// <returns>Null unless the text is whole and was written by a store.</returns>
    public static MirrorFile? Parse(string? text)
    {
        var lines = (text ?? "").Split('\n').Select(line => line.TrimEnd('\r')).ToList();
        var whole = true;
        try
        {
            var snapshot = ExportFormat.Read(lines.Index(), "/", (_, _) => whole = false);
            var named = lines.Find(line => line.StartsWith(IdComment, StringComparison.Ordinal))?[IdComment.Length..];
            var id = long.TryParse(named, NumberStyles.HexNumber, null, out var parsed) ? parsed : 0;
            return whole && snapshot.Revision is { } revision ? new MirrorFile(id, revision, snapshot.Bookmarks) : null;
        }
        catch (BookmarksException)
        {
            return null;
        }
    }

    public string Text()
    {
        var snapshot = new Snapshot { Bookmarks = [.. Bookmarks], Revision = Revision };
        var lines = ExportFormat.Write(snapshot, null).ToList();
        lines.Insert(2, $"{IdComment}{StoreId:x16}");
        return string.Join('\n', lines) + "\n";
    }

    public byte[] Bytes() => Encoding.UTF8.GetBytes(Text());

    /// <summary>The bookmark names that zsh accepts after ~, with their paths, separated by NULs.</summary>
    public byte[] Names()
    {
        static bool Fits(string name) => char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.');

        // ~root must stay that user's home.
        var users = (SmallFile.Text("/etc/passwd") ?? "").Split('\n').Select(line => line.Split(':')[0]).ToHashSet();
        var pairs = Bookmarks.Where(bookmark => Fits(bookmark.Name) && !users.Contains(bookmark.Name)).SelectMany(bookmark => new[] { bookmark.Name, bookmark.Path });
        return RawText.Encode(string.Join('\0', ["bm1", .. pairs, "end"]));
    }
}
