using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>Bookmarks, the steps that undo can reverse, and the answers given to recent changes.</summary>
internal static class BookmarkTables
{
    private const int UndoSteps = 200;
    private const int Receipts = 200;

    public static List<Bookmark> Load(Database database) =>
        [.. database.Rows("SELECT name, path, note, is_default, created, session FROM bookmarks").Select(row =>
            new Bookmark(row.GetString(0), row.GetString(1), row.IsDBNull(2) ? null : row.GetString(2), row.GetBoolean(3), row.GetInt64(4), row.GetString(5)))];

    public static long Revision(Database database) => database.Number("SELECT value FROM meta WHERE key = 'revision'");

    public static void Apply(Database database, BookmarkChange change, long revision)
    {
        foreach (var gone in change.Removed)
            database.Execute("DELETE FROM bookmarks WHERE name = $1 AND session = $2", gone.Name, gone.Session);
        foreach (var b in change.Added)
            database.Execute("REPLACE INTO bookmarks VALUES ($1, $2, $3, $4, $5, $6)", b.Name, b.Session, b.Path, b.Note, b.IsDefault, b.Created);
        database.Execute("REPLACE INTO meta VALUES ('revision', $1)", revision);
    }

    public static void PushUndo(Database database, BookmarkChange change)
    {
        database.Execute("INSERT INTO undo VALUES (NULL, $1, $2)", change.Owner(), JsonSerializer.Serialize(change, StoredJson.Default.BookmarkChange));
        database.Execute("DELETE FROM undo WHERE id <= last_insert_rowid() - $1", UndoSteps);
    }

    public static BookmarkChange? PopUndo(Database database, string session) =>
        database.Scalar("DELETE FROM undo WHERE id = (SELECT max(id) FROM undo WHERE owner IN ('', $1)) RETURNING change", session) is string json
            ? StoredJson.Read(json, StoredJson.Default.BookmarkChange)
            : null;

    public static void ClearUndo(Database database) => database.Execute("DELETE FROM undo");

    public static string? Receipt(Database database, string token) => database.Scalar("SELECT answer FROM receipts WHERE token = $1", token) as string;

    public static void AddReceipt(Database database, string token, string answer)
    {
        database.Execute("INSERT INTO receipts VALUES (NULL, $1, $2)", token, answer);
        database.Execute("DELETE FROM receipts WHERE id <= last_insert_rowid() - $1", Receipts);
    }
}
