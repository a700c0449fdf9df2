using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>Runs SQLite's integrity check and looks for missing columns. Each method returns what is wrong, or null.</summary>
public static class IntegrityCheck
{
    private const string Columns = "SELECT t.name || '.' || c.name FROM sqlite_schema AS t, pragma_table_info(t.name) AS c WHERE t.type = 'table'";

    public static string? FaultOf(string path)
    {
        if (FileStamp.Of(path).Size == 0)
            return "it is empty";

        using var database = new Database(path, SqliteOpenMode.ReadOnly);
        return FaultOf(database);
    }

    internal static string? FaultOf(Database database)
    {
        try
        {
            if (database.Scalar("PRAGMA integrity_check(1)") is string finding and not "ok")
                return finding;

            var version = (int)database.Number("PRAGMA user_version");
            if (version == 0)
                return "it is empty";

            using var model = DatabaseFile.OpenEmpty([.. Schema.Migrations.Take(version)]);
            var missing = ColumnsOf(model).Except(ColumnsOf(database)).FirstOrDefault();
            return missing is null ? null : $"it lacks the column {missing}";
        }
        catch (SqliteException e) when (Database.IsDamage(e))
        {
            return e.Message;
        }
    }

    private static List<string> ColumnsOf(Database database) => [.. database.Rows(Columns).Select(row => row.GetString(0))];
}
