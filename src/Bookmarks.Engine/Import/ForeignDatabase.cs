using Bookmarks.Storage;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Engine;

/// <summary>Connects to another tool's SQLite database. Storage knows where the library is, and bm cannot see Storage.</summary>
public static class ForeignDatabase
{
    public static SqliteConnection Connect(SqliteConnectionStringBuilder settings) => SqliteLibrary.Connect(settings);
}
