namespace Bookmarks.Storage;

/// <summary>The database's version is its user_version: the number of migrations that it has been through.</summary>
public static class Schema
{
    /// <summary>Add new steps at the end. A released step never changes.</summary>
    public static IReadOnlyList<string> Migrations { get; } =
    [
        """
        CREATE TABLE meta (key TEXT PRIMARY KEY, value) WITHOUT ROWID;
        CREATE TABLE directories (
            path TEXT PRIMARY KEY, visits INTEGER NOT NULL, last_visit INTEGER NOT NULL,
            weight REAL NOT NULL, weighed_move INTEGER NOT NULL, weighed_at INTEGER NOT NULL) WITHOUT ROWID;
        CREATE TABLE moves (
            id INTEGER PRIMARY KEY, kind TEXT NOT NULL, time INTEGER NOT NULL, session TEXT NOT NULL,
            source TEXT NOT NULL, path TEXT NOT NULL, query TEXT NOT NULL);
        CREATE TABLE habits (query TEXT PRIMARY KEY, habit TEXT NOT NULL);
        CREATE TABLE sessions (name TEXT PRIMARY KEY, state TEXT NOT NULL);
        CREATE TABLE journal (
            stream TEXT NOT NULL, generation INTEGER NOT NULL, position INTEGER NOT NULL, tail INTEGER NOT NULL,
            PRIMARY KEY (stream, generation)) WITHOUT ROWID;
        CREATE TABLE bookmarks (
            name TEXT NOT NULL, session TEXT NOT NULL, path TEXT NOT NULL, note TEXT,
            is_default INTEGER NOT NULL, created INTEGER NOT NULL, PRIMARY KEY (name, session)) WITHOUT ROWID;
        CREATE TABLE undo (id INTEGER PRIMARY KEY, owner TEXT NOT NULL, change TEXT NOT NULL);
        CREATE TABLE receipts (id INTEGER PRIMARY KEY, token TEXT NOT NULL UNIQUE, answer TEXT NOT NULL);
        """,
        """
        CREATE TABLE identities (
            path TEXT PRIMARY KEY, volume INTEGER NOT NULL, inode INTEGER NOT NULL, birth INTEGER NOT NULL) WITHOUT ROWID;
        CREATE TABLE forgotten (fingerprint INTEGER PRIMARY KEY);
        CREATE TABLE configs (path TEXT PRIMARY KEY, text TEXT NOT NULL);
        INSERT INTO configs SELECT '', value FROM meta WHERE key = 'config' AND value <> '';
        DELETE FROM meta WHERE key = 'config';
        INSERT INTO meta VALUES ('id', random() | 1), ('serial', 1);
        ALTER TABLE undo ADD COLUMN history TEXT;
        ALTER TABLE journal ADD COLUMN reach INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE journal ADD COLUMN digests BLOB NOT NULL DEFAULT x'';
        UPDATE journal SET reach = position;
        """,
        $"""
        ALTER TABLE directories ADD COLUMN passes INTEGER NOT NULL DEFAULT 0;
        UPDATE habits SET habit = {HabitAsEvidence("habit")} WHERE json_valid(habit);
        UPDATE undo SET history = json_set(history, '$.habits', json((
            SELECT json_group_object(kept.key, json({HabitAsEvidence("kept.value")})) FROM json_each(history, '$.habits') AS kept)))
            WHERE json_valid(history);
        """,
        """
        ALTER TABLE bookmarks ADD COLUMN id INTEGER NOT NULL DEFAULT 0;
        UPDATE bookmarks SET id = (random() & 0x7FFFFFFFFFFFFFFF) | 1;
        CREATE TABLE followed (path TEXT PRIMARY KEY, move TEXT NOT NULL);
        REPLACE INTO followed SELECT history ->> '$.followed.from', json_object(
            'move', history -> '$.followed',
            'time', 0,
            'isConfirmed', json('true'),
            'bookmarks', json((
                SELECT json_group_array(bookmarks.id) FROM bookmarks, json_each(change, '$.added') AS added
                WHERE bookmarks.path = added.value ->> 'path' AND bookmarks.name = added.value ->> 'name')),
            'uses', json((
                SELECT json_group_object(substr(moved.value ->> 'path', length(history ->> '$.followed.from') + 1), moved.value -> 'usage')
                FROM json_each(history, '$.directories') AS moved)))
            FROM undo WHERE json_valid(history) AND json_valid(change) AND history ->> '$.followed.from' IS NOT NULL ORDER BY undo.id;
        """,
    ];

    public static long VersionOf(Database database, string path, int known)
    {
        var version = database.Number("PRAGMA user_version");
        if (version > known)
            throw new NewerDatabaseException($"the database is from a newer bm: {path} has format {version} and this bm reads up to {known}; upgrade bm");
        return version;
    }

    /// <summary>Applies the missing steps in one transaction.</summary>
    public static void Migrate(Database database, string path, IReadOnlyList<string> steps)
    {
        if (VersionOf(database, path, steps.Count) == steps.Count)
            return;

        database.Script("BEGIN IMMEDIATE");
        try
        {
            foreach (var step in steps.Skip((int)VersionOf(database, path, steps.Count)))
                database.Script(step);
            database.Script($"PRAGMA user_version = {steps.Count}; COMMIT");
        }
        finally
        {
            database.Rollback();
        }
    }

    /// <summary>Part of step 3. Three landings had the standing of a choice, and keep it. A rejected place has no evidence.</summary>
    private static string HabitAsEvidence(string habit) => $"""
        json_set({habit}, '$.destinations', json((
            SELECT json_group_array(json_object(
                'path', old.value ->> 'path',
                'weight', max(old.value ->> 'weight', 0.5, min(4, 0.8 * ifnull(old.value ->> 'landings', 0))),
                'isChosen', json(iif(old.value ->> 'verdict' = 'Chosen' OR old.value ->> 'landings' >= 3, 'true', 'false')),
                'levels', ifnull(old.value ->> 'checkoutLevels', 0)))
            FROM (
                SELECT value FROM json_each({habit}, '$.destinations') WHERE value ->> 'weight' > 0 OR value ->> 'isStandIn'
                ORDER BY value ->> 'isStandIn' DESC, value ->> 'verdict' = 'Chosen' DESC, value ->> 'weight' DESC) AS old)))
        """;
}
