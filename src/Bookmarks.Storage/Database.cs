using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Bookmarks.Storage;

/// <summary>One SQLite connection with its prepared statements. Values are only ever bound, as $1, $2 and so on.</summary>
/// <remarks>Not thread-safe. A store's connection is guarded by the write lock while a writer uses it, and otherwise by the memory lock.</remarks>
public sealed class Database : IDisposable
{
    private const int NoCheckpointOnClose = 1006;
    private const int SyncFailed = raw.SQLITE_IOERR | (4 << 8);
    private const int CannotGrowSharedMemory = raw.SQLITE_IOERR | (19 << 8);
    private const int CheckpointMilliseconds = 200;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    public Database(string source, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = 2 };
        _connection = SqliteLibrary.Connect(settings);
        _connection.Open();
    }

    public static bool IsDamage(Exception e) => e is DamagedException or SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB };

    public static bool IsBusy(Exception e) => e is SqliteException { SqliteErrorCode: raw.SQLITE_BUSY };

    public static bool IsFull(Exception e) =>
        e is SqliteException { SqliteErrorCode: raw.SQLITE_FULL } or SqliteException { SqliteExtendedErrorCode: CannotGrowSharedMemory };

    /// <summary>"$1, $2, $3" for a count of 3.</summary>
    internal static string Placeholders(int count) => string.Join(", ", Enumerable.Range(1, count).Select(number => $"${number}"));

    /// <summary>Runs SQL that has no parameters. It waits at most that many milliseconds for another process's lock.</summary>
    public void Script(string sql, int milliseconds = 2000)
    {
        raw.sqlite3_busy_timeout(_connection.Handle, milliseconds);
        SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(_connection.Handle, sql), _connection.Handle);
    }

    public void Execute(string sql, params ReadOnlySpan<object?> values) => Bind(sql, values).ExecuteNonQuery();

    public object? Scalar(string sql, params ReadOnlySpan<object?> values) => Bind(sql, values).ExecuteScalar();

    public long Number(string sql, params ReadOnlySpan<object?> values) => Scalar(sql, values) as long? ?? 0;

    public IEnumerable<SqliteDataReader> Rows(string sql, params object?[] values)
    {
        using var reader = Bind(sql, values).ExecuteReader();
        while (reader.Read())
            yield return reader;
    }

    public void Commit()
    {
        try
        {
            Script("COMMIT");
        }
        catch (SqliteException e) when (e.SqliteExtendedErrorCode == SyncFailed)
        {
            throw new UnknownOutcomeException(e.Message);
        }
    }

    /// <summary>Copies the WAL into the main file and truncates it. False if another connection prevents that.</summary>
    public bool Checkpoint()
    {
        // On macOS a plain fsync leaves the data in the drive's cache, and the WAL that held it is about to be emptied.
        Script("PRAGMA synchronous = FULL; PRAGMA checkpoint_fullfsync = 1", CheckpointMilliseconds);
        var result = raw.sqlite3_wal_checkpoint_v2(_connection.Handle, "main", raw.SQLITE_CHECKPOINT_TRUNCATE, out _, out _);
        if (result == raw.SQLITE_BUSY)
            return false;
        SqliteException.ThrowExceptionForRC(result, _connection.Handle);
        return true;
    }

    public void CopyTo(Database other) => _connection.BackupDatabase(other._connection);

    /// <summary>Does nothing if SQLite has already rolled back, as it does when the disk is full.</summary>
    public void Rollback()
    {
        if (raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            raw.sqlite3_exec(_connection.Handle, "ROLLBACK");
    }

    /// <summary>Closes without a checkpoint, because the file may be damaged or belong to someone else.</summary>
    public void Abandon()
    {
        if (_connection.Handle is { } handle)
            raw.sqlite3_db_config(handle, NoCheckpointOnClose, 1, out _);
        Dispose();
    }

    public void Dispose()
    {
        foreach (var command in _prepared.Values)
            command.Dispose();
        _connection.Dispose();
    }

    private SqliteCommand Bind(string sql, ReadOnlySpan<object?> values)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            _prepared[sql] = command = _connection.CreateCommand();
            command.CommandText = sql;
            for (var i = 1; i <= values.Length; i++)
                command.Parameters.Add(new SqliteParameter($"${i}", null));
        }

        for (var i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        return command;
    }
}
