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
        foreach (var row in database.Rows("SELECT path, visits, last_visit, weight, weighed_move, weighed_at FROM directories"))
        {
            var weighed = new Moment(row.GetInt64(4), row.GetInt64(5));
            history.LoadUsage(row.GetString(0), new Usage(row.GetInt64(1), row.GetInt64(2), row.GetDouble(3), weighed));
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
        foreach (var row in database.Rows("SELECT fingerprint FROM forgotten"))
            history.AddForgotten(row.GetInt64(0));

        history.MarkSaved();
        return history;
    }

    public static void Save(Database database, History history)
    {
        SaveDirectories(database, history);
        SaveHabits(database, history);
        SaveSessions(database, history);
        SaveIdentities(database, history);
        SaveEvents(database, history);
        foreach (var fingerprint in history.Unsaved.Forgotten)
            database.Execute("REPLACE INTO forgotten VALUES ($1)", fingerprint);
        Meta.Set(database, Meta.VisitCount, history.VisitCount);
    }

    private static void SaveDirectories(Database database, History history)
    {
        foreach (var path in history.Unsaved.Directories.Order(StringComparer.Ordinal))
        {
            var (visits, lastVisit, weight, weighed) = history.Index.UsageOf(path);
            if (visits > 0)
                database.Execute("REPLACE INTO directories VALUES ($1, $2, $3, $4, $5, $6)", path, visits, lastVisit, weight, weighed.VisitCount, weighed.Time);
            else
                database.Execute("DELETE FROM directories WHERE path = $1", path);
        }
    }

    private static void SaveHabits(Database database, History history)
    {
        foreach (var query in history.Unsaved.Habits)
        {
            if (history.Habits.TryGetValue(query, out var habit))
                database.Execute("REPLACE INTO habits VALUES ($1, $2)", query, JsonSerializer.Serialize(habit, StoredJson.Default.Habit));
            else
                database.Execute("DELETE FROM habits WHERE query = $1", query);
        }
    }

    private static void SaveSessions(Database database, History history)
    {
        foreach (var name in history.Unsaved.Sessions)
        {
            if (history.Sessions.TryGetValue(name, out var session))
                database.Execute("REPLACE INTO sessions VALUES ($1, $2)", name, JsonSerializer.Serialize(session, StoredJson.Default.Session));
            else
                database.Execute("DELETE FROM sessions WHERE name = $1", name);
        }
    }

    private static void SaveIdentities(Database database, History history)
    {
        foreach (var path in history.Unsaved.Identities)
        {
            if (history.Identities.TryGetValue(path, out var identity))
                database.Execute("REPLACE INTO identities VALUES ($1, $2, $3, $4)", path, identity.Volume, identity.Inode, identity.Birth);
            else
                database.Execute("DELETE FROM identities WHERE path = $1", path);
        }
    }

    private static void SaveEvents(Database database, History history)
    {
        const string insert = "INSERT INTO moves VALUES (NULL, char($1), $2, $3, $4, $5, $6)";
        var fresh = (int)Math.Min(history.Unsaved.Events, RecentEvents.Kept);
        database.Execute("DELETE FROM moves WHERE id <= (SELECT max(id) FROM moves) - $1", RecentEvents.Kept - fresh);
        foreach (var navigation in history.Recent.All.TakeLast(fresh))
            database.Execute(insert, (int)navigation.Kind, navigation.Time, navigation.Session, navigation.From, navigation.Path, navigation.Query);
    }
}
