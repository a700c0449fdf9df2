using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>Bookmarks, and the steps that undo can reverse.</summary>
internal static class BookmarkTables
{
    private const int UndoSteps = 200;

    public static List<Bookmark> Load(Database database) =>
    [
        .. database.Rows("SELECT name, path, note, is_default, created, session, id FROM bookmarks").Select(row => new Bookmark(
            row.GetString(0),
            row.GetString(1),
            row.IsDBNull(2) ? null : row.GetString(2),
            row.GetBoolean(3),
            row.GetInt64(4),
            row.GetString(5))
        { Id = row.GetInt64(6) }),
    ];

    public static void Apply(Database database, BookmarkChange change)
    {
        foreach (var gone in change.Removed)
            database.Execute("DELETE FROM bookmarks WHERE name = $1 AND session = $2", gone.Name, gone.Session);
        foreach (var b in change.Added)
            database.Execute("REPLACE INTO bookmarks VALUES ($1, $2, $3, $4, $5, $6, $7)", b.Name, b.Session, b.Path, b.Note, b.IsDefault, b.Created, b.Id);
    }

    public static void PushUndo(Database database, UndoStep step)
    {
        var owner = step.History is null ? step.Bookmarks.Owner() : "";
        database.Execute("INSERT INTO undo VALUES (NULL, $1, $2, $3)", owner, Json(step.Bookmarks), Json(step.History));
        database.Execute("DELETE FROM undo WHERE id <= last_insert_rowid() - $1", UndoSteps);
    }

    /// <summary>Replaces the marks that are the latest steps, so that they do not pile up. Only a restore replaces a restore's.</summary>
    public static void MarkIrreversible(Database database, Irreversible command)
    {
        while (Latest(database, session: "") is (var id, { History.Irreversible: { } mark }) && (mark.Replaced is null || command.Replaced is not null))
            database.Execute("DELETE FROM undo WHERE id = $1", id);
        PushUndo(database, new UndoStep(BookmarkChange.None, new HistoryChange([], new Dictionary<string, Habit>()) { Irreversible = command }));
    }

    /// <summary>Takes the latest step off.</summary>
    public static UndoStep? PopUndo(Database database, string session)
    {
        if (Latest(database, session) is not var (id, step))
            return null;
        database.Execute("DELETE FROM undo WHERE id = $1", id);
        return step;
    }

    /// <summary>The bookmarks that the kept steps removed or replaced.</summary>
    public static List<Bookmark> LatelyRemoved(Database database) =>
        [.. database.Rows("SELECT change FROM undo").SelectMany(row => StoredJson.Read(row.GetString(0), StoredJson.Default.BookmarkChange).Removed)];

    /// <summary>Every path that the kept steps hold.</summary>
    public static IEnumerable<string> PathsInUndo(Database database) => Steps(database).SelectMany(row => row.Step.Paths());

    /// <param name="forgotten">For the history.</param>
    /// <param name="forgottenBookmark">For the paths of bookmarks.</param>
    public static void ForgetInUndo(Database database, Func<string, bool> forgotten, Func<string, bool> forgottenBookmark)
    {
        foreach (var (id, step) in Steps(database).Where(row => row.Step.Paths().Any(forgotten)))
        {
            var left = new UndoStep(step.Bookmarks.Without(forgottenBookmark), step.History?.Without(forgotten));
            if (left.Bookmarks.IsEmpty() && left.History is null or { Directories.Count: 0, Irreversible: null })
                database.Execute("DELETE FROM undo WHERE id = $1", id);
            else
                database.Execute("UPDATE undo SET change = $1, history = $2 WHERE id = $3", Json(left.Bookmarks), Json(left.History), id);
        }
    }

    private static (long Id, UndoStep Step)? Latest(Database database, string session)
    {
        var id = database.Number("SELECT max(id) FROM undo WHERE owner IN ('', $1)", session);
        if (database.Scalar("SELECT change FROM undo WHERE id = $1", id) is not string bookmarks)
            return null;
        return (id, Step(bookmarks, database.Scalar("SELECT history FROM undo WHERE id = $1", id) as string));
    }

    private static List<(long Id, UndoStep Step)> Steps(Database database) =>
    [
        .. database.Rows("SELECT id, change, history FROM undo")
            .Select(row => (row.GetInt64(0), Step(row.GetString(1), row.IsDBNull(2) ? null : row.GetString(2)))),
    ];

    private static UndoStep Step(string bookmarks, string? history) => new(
        StoredJson.Read(bookmarks, StoredJson.Default.BookmarkChange),
        history is null ? null : StoredJson.Read(history, StoredJson.Default.HistoryChange));

    private static string Json(BookmarkChange change) => JsonSerializer.Serialize(change, StoredJson.Default.BookmarkChange);

    private static string? Json(HistoryChange? change) => change is null ? null : JsonSerializer.Serialize(change, StoredJson.Default.HistoryChange);
}
