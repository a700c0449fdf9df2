using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>Bookmarks, and the steps that undo can reverse.</summary>
internal static class BookmarkTables
{
    private const int UndoSteps = 200;

    public static List<Bookmark> Load(Database database) =>
    [
        .. database.Rows("SELECT name, path, note, is_default, created, session FROM bookmarks").Select(row => new Bookmark(
            row.GetString(0),
            row.GetString(1),
            row.IsDBNull(2) ? null : row.GetString(2),
            row.GetBoolean(3),
            row.GetInt64(4),
            row.GetString(5))),
    ];

    public static void Apply(Database database, BookmarkChange change)
    {
        foreach (var gone in change.Removed)
            database.Execute("DELETE FROM bookmarks WHERE name = $1 AND session = $2", gone.Name, gone.Session);
        foreach (var b in change.Added)
            database.Execute("REPLACE INTO bookmarks VALUES ($1, $2, $3, $4, $5, $6)", b.Name, b.Session, b.Path, b.Note, b.IsDefault, b.Created);
    }

    public static void PushUndo(Database database, UndoStep step)
    {
        var owner = step.History is null ? step.Bookmarks.Owner() : "";
        var bookmarks = JsonSerializer.Serialize(step.Bookmarks, StoredJson.Default.BookmarkChange);
        database.Execute("INSERT INTO undo VALUES (NULL, $1, $2, $3)", owner, bookmarks, Json(step.History));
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

    /// <summary>The steps in which a jump followed a moved folder, oldest first.</summary>
    public static List<UndoStep> LoadFollows(Database database) => [.. FollowsIn(database).Select(row => row.Step)];

    /// <summary>Deletes the undo step that followed this folder move, because it has been reversed without undo.</summary>
    public static void DropFollow(Database database, FolderMove move)
    {
        foreach (var (id, _) in FollowsIn(database).Where(row => row.Step.History!.Followed == move))
            database.Execute("DELETE FROM undo WHERE id = $1", id);
    }

    /// <summary>The bookmarks that the kept steps removed or replaced.</summary>
    public static List<Bookmark> LatelyRemoved(Database database) =>
        [.. database.Rows("SELECT change FROM undo").SelectMany(row => StoredJson.Read(row.GetString(0), StoredJson.Default.BookmarkChange).Removed)];

    public static void ForgetInUndo(Database database, Func<string, bool> forgotten)
    {
        var steps = database.Rows("SELECT id, history FROM undo WHERE history IS NOT NULL")
            .Select(row => (Id: row.GetInt64(0), History: StoredJson.Read(row.GetString(1), StoredJson.Default.HistoryChange)))
            .ToList();
        foreach (var (id, history) in steps)
            database.Execute("UPDATE undo SET history = $1 WHERE id = $2", Json(history.Without(forgotten)), id);
    }

    private static (long Id, UndoStep Step)? Latest(Database database, string session)
    {
        var id = database.Number("SELECT max(id) FROM undo WHERE owner IN ('', $1)", session);
        if (database.Scalar("SELECT change FROM undo WHERE id = $1", id) is not string bookmarks)
            return null;
        return (id, Step(bookmarks, database.Scalar("SELECT history FROM undo WHERE id = $1", id) as string));
    }

    private static List<(long Id, UndoStep Step)> FollowsIn(Database database) =>
    [
        .. database.Rows("SELECT id, change, history FROM undo WHERE instr(history, $1) ORDER BY id", "\"followed\":{")
            .Select(row => (row.GetInt64(0), Step(row.GetString(1), row.GetString(2)))),
    ];

    private static UndoStep Step(string bookmarks, string? history) => new(
        StoredJson.Read(bookmarks, StoredJson.Default.BookmarkChange),
        history is null ? null : StoredJson.Read(history, StoredJson.Default.HistoryChange));

    private static string? Json(HistoryChange? change) => change is null ? null : JsonSerializer.Serialize(change, StoredJson.Default.HistoryChange);
}
