using Microsoft.Data.Sqlite;

namespace Bookmarks.Tests.InProcess.Import;

/// <summary>A history.db with Atuin's columns, which stays open as it does while Atuin runs.</summary>
internal sealed class AtuinDatabase : IDisposable
{
    private readonly SqliteConnection _connection;

    public AtuinDatabase(string path)
    {
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        _connection.Open();
        Execute("PRAGMA journal_mode = WAL");
        Execute("CREATE TABLE history (id text, timestamp integer, duration integer, exit integer, command text, cwd text, session text, hostname text)");
    }

    public void Ran(string session, string directory, long seconds) => Execute(
        "INSERT INTO history (timestamp, command, cwd, session) VALUES ($1, 'export TOKEN=hunter2', $2, $3)", seconds * 1_000_000_000, directory, session);

    public void Execute(string sql, params object[] values)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"${index + 1}", value);
        command.ExecuteNonQuery();
    }

    public void Dispose() => _connection.Dispose();
}
