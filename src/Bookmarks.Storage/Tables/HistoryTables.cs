using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>Reads and writes a <see cref="History"/>.</summary>
internal static class HistoryTables
{
    public static History Load(Database database)
    {
        var count = (int)database.Number("SELECT count(*) FROM directories");
        var history = new History(count + (count / 16) + 64) { VisitCount = Meta.Get(database, Meta.VisitCount) };
        foreach (var row in database.Rows("SELECT path, visits, last_visit, weight, weighed_move, weighed_at, passes FROM directories"))
        {
            var weighed = new Moment(row.GetInt64(4), row.GetInt64(5));
            history.LoadUsage(row.GetString(0), new Usage(row.GetInt64(1), row.GetInt64(2), row.GetDouble(3), weighed) { Passes = row.GetInt64(6) });
        }

        var habits = database.Rows("SELECT query, habit FROM habits")
            .Select(row => (Query: row.GetString(0), Habit: StoredJson.Read(row.GetString(1), StoredJson.Default.Habit)));
        foreach (var (query, habit) in habits.OrderBy(pair => pair.Habit.Used.VisitCount))
            history.SetHabit(query, habit);

        foreach (var row in database.Rows("SELECT name, state FROM sessions"))
            history.SetSession(row.GetString(0), StoredJson.Read(row.GetString(1), StoredJson.Default.Session));
        foreach (var row in database.Rows("SELECT unicode(kind), time, session, source, path, query FROM moves ORDER BY id"))
            history.Remember(new NavigationEvent((NavigationKind)row.GetInt32(0), row.GetInt64(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)));
        foreach (var row in database.Rows("SELECT path, volume, inode, birth FROM identities"))
            history.SetIdentity(row.GetString(0), new FolderIdentity(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)));
        foreach (var row in database.Rows("SELECT path, move FROM followed"))
            history.SetFollowed(row.GetString(0), StoredJson.Read(row.GetString(1), StoredJson.Default.FollowedMove));
        foreach (var row in database.Rows("SELECT fingerprint FROM forgotten"))
            history.Forgotten.Add(row.GetInt64(0));

        history.MarkSaved();
        return history;
    }

    /// <summary>Writes the rows whose keys are in <paramref name="dirty"/>.</summary>
    public static void Save(Database database, History history, DirtySet dirty)
    {
        SaveRows(database, "directories", "path", dirty.Directories.Order(StringComparer.Ordinal), DirectoryRow);
        SaveRows(database, "habits", "query", dirty.Habits, HabitRow);
        SaveRows(database, "sessions", "name", dirty.Sessions, SessionRow);
        SaveRows(database, "identities", "path", dirty.Identities, IdentityRow);
        SaveRows(database, "followed", "path", dirty.Followed, FollowedRow);
        SaveEvents(database, history, dirty.Events);
        foreach (var fingerprint in dirty.Forgotten)
        {
            var isKept = history.Forgotten.Fingerprints.Contains(fingerprint);
            database.Execute(isKept ? "REPLACE INTO forgotten VALUES ($1)" : "DELETE FROM forgotten WHERE fingerprint = $1", fingerprint);
        }

        Meta.Set(database, Meta.VisitCount, history.VisitCount);

        object?[]? DirectoryRow(string path)
        {
            var usage = history.Index.UsageOf(path);
            return usage.Visits > 0 ? [path, usage.Visits, usage.LastVisit, usage.Weight, usage.Weighed.VisitCount, usage.Weighed.Time, usage.Passes] : null;
        }

        object?[]? HabitRow(string query) =>
            history.Habits.TryGetValue(query, out var habit) ? [query, JsonSerializer.Serialize(habit, StoredJson.Default.Habit)] : null;

        object?[]? SessionRow(string name) =>
            history.Sessions.TryGetValue(name, out var session) ? [name, JsonSerializer.Serialize(session, StoredJson.Default.Session)] : null;

        object?[]? FollowedRow(string path) =>
            history.Followed.TryGetValue(path, out var move) ? [path, JsonSerializer.Serialize(move, StoredJson.Default.FollowedMove)] : null;

        object?[]? IdentityRow(string path) =>
            history.Identities.TryGetValue(path, out var identity) ? [path, identity.Volume, identity.Inode, identity.Birth] : null;
    }

    /// <param name="rowOf">Gives the values of all columns for a key, or null to delete that row.</param>
    private static void SaveRows(Database database, string table, string keyColumn, IEnumerable<string> keys, Func<string, object?[]?> rowOf)
    {
        var delete = $"DELETE FROM {table} WHERE {keyColumn} = $1";
        string? replace = null;
        foreach (var key in keys)
        {
            if (rowOf(key) is { } row)
                database.Execute(replace ??= $"REPLACE INTO {table} VALUES ({Database.Placeholders(row.Length)})", row);
            else
                database.Execute(delete, key);
        }
    }

    private static void SaveEvents(Database database, History history, long unsaved)
    {
        const string insert = "INSERT INTO moves VALUES (NULL, char($1), $2, $3, $4, $5, $6)";
        var fresh = (int)Math.Min(unsaved, RecentEvents.Kept);
        database.Execute("DELETE FROM moves WHERE id <= (SELECT max(id) FROM moves) - $1", RecentEvents.Kept - fresh);
        foreach (var navigation in history.Recent.All.TakeLast(fresh))
            database.Execute(insert, (int)navigation.Kind, navigation.Time, navigation.Session, navigation.From, navigation.Path, navigation.Query);
    }
}
