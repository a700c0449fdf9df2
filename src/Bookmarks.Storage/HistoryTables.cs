using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>Reads and writes a <see cref="History"/> and the journal positions that belong with it.</summary>
internal static class HistoryTables
{
    public static History Load(Database database)
    {
        var count = (int)database.Number("SELECT count(*) FROM directories");
        var history = new History(count + (count / 16) + 64) { Moves = database.Number("SELECT value FROM meta WHERE key = 'moves'") };
        foreach (var row in database.Rows("SELECT path, visits, last_visit, weight, weighed_move, weighed_at FROM directories"))
            history.Index.Set(row.GetString(0), new Usage(row.GetInt64(1), row.GetInt64(2), row.GetDouble(3), new Moment(row.GetInt64(4), row.GetInt64(5))));

        var habits = database.Rows("SELECT query, habit FROM habits").Select(row => (row.GetString(0), StoredJson.Read(row.GetString(1), StoredJson.Default.Habit)));
        foreach (var (query, habit) in habits.OrderBy(pair => pair.Item2.Used.Move))
            history.SetHabit(query, habit);
        foreach (var row in database.Rows("SELECT name, state FROM sessions"))
            history.SetSession(row.GetString(0), StoredJson.Read(row.GetString(1), StoredJson.Default.Session));
        foreach (var row in database.Rows("SELECT unicode(kind), time, session, source, path, query FROM moves ORDER BY id"))
            history.Remember(new Move((MoveKind)row.GetInt32(0), row.GetInt64(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)));

        history.MarkSaved();
        return history;
    }

    public static List<JournalPosition> LoadPositions(Database database) =>
        [.. database.Rows("SELECT stream, generation, position, tail FROM journal")
            .Select(row => new JournalPosition(row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)))];

    public static void Save(Database database, History history, IEnumerable<JournalPosition> positions)
    {
        var changes = history.Unsaved;
        foreach (var path in changes.Directories.Order(StringComparer.Ordinal))
        {
            if (history.Index.UsageOf(path) is { Visits: > 0 } u)
                database.Execute("REPLACE INTO directories VALUES ($1, $2, $3, $4, $5, $6)", path, u.Visits, u.LastVisit, u.Weight, u.Weighed.Move, u.Weighed.Time);
            else
                database.Execute("DELETE FROM directories WHERE path = $1", path);
        }

        foreach (var query in changes.Habits)
        {
            if (history.Habits.TryGetValue(query, out var habit))
                database.Execute("REPLACE INTO habits VALUES ($1, $2)", query, JsonSerializer.Serialize(habit, StoredJson.Default.Habit));
            else
                database.Execute("DELETE FROM habits WHERE query = $1", query);
        }

        foreach (var name in changes.Sessions)
        {
            if (history.Sessions.TryGetValue(name, out var session))
                database.Execute("REPLACE INTO sessions VALUES ($1, $2)", name, JsonSerializer.Serialize(session, StoredJson.Default.Session));
            else
                database.Execute("DELETE FROM sessions WHERE name = $1", name);
        }

        SaveMoves(database, history);
        database.Execute("REPLACE INTO meta VALUES ('moves', $1)", history.Moves);
        database.Execute("DELETE FROM journal");
        foreach (var position in positions)
            database.Execute("INSERT INTO journal VALUES ($1, $2, $3, $4)", position.Stream, position.Generation, position.Offset, position.Tail);
    }

    private static void SaveMoves(Database database, History history)
    {
        var fresh = (int)Math.Min(history.Unsaved.Moves, History.RecentMoves);
        database.Execute("DELETE FROM moves WHERE id <= (SELECT max(id) FROM moves) - $1", History.RecentMoves - fresh);
        foreach (var move in history.Recent.TakeLast(fresh))
            database.Execute("INSERT INTO moves VALUES (NULL, char($1), $2, $3, $4, $5, $6)", (int)move.Kind, move.Time, move.Session, move.From, move.Path, move.Query);
    }
}
