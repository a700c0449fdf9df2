using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Bookmarks.Import;

/// <summary>
/// Atuin's SQLite database, which has a row for each command with its directory, its shell session and its time in
/// nanoseconds. The column of the command itself is never selected.
/// </summary>
internal static class AtuinFormat
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>The weight of a further command, where a visit weighs 1. A directory of long work then outranks one that was only passed through.</summary>
    private const double ScoreOfStaying = 0.1;

    /// <summary>The values of the author_kind column.</summary>
    private const int Person = 1, Agent = 2;

    /// <summary>The authors that Atuin takes for agents when a row has no author_kind.</summary>
    private const string AgentNames = "'claude-code', 'codex', 'copilot', 'opencode', 'pi'";

    /// <summary>The hostname column holds "host:user", or in old rows only the host.</summary>
    private const string HostAndUser = "replace(hostname, ':unknown-user', '')";

    /// <summary>The author when nothing set one.</summary>
    private const string DefaultAuthor = $"substr({HostAndUser}, instr({HostAndUser}, ':') + 1)";

    public static IEnumerable<string?> Places(ImportEnvironment here)
    {
        var config = here.Under("ATUIN_CONFIG_DIR", "config.toml") ?? $"{here.Config}/atuin/config.toml";
        var settings = SyntaxParser.Parse(string.Join('\n', InputFile.Peek(config))).KeyValues;
        string? Setting(string name)
        {
            var inFile = settings.FirstOrDefault(pair => pair.Key?.ToString().Trim() == name)?.Value as StringValueSyntax;
            return (here.Variable("ATUIN_" + name.ToUpper()) ?? inFile?.Value) is { } path ? WrittenPath.Read(path, here) : null;
        }

        return [Setting("db_path") ?? $"{Setting("data_dir") ?? here.Data + "/atuin"}/history.db"];
    }

    public static void Read(string path, ImportBuilder builder)
    {
        if (Directory.Exists(path))
            path = PathText.Join(path, "history.db");
        if (InputFile.Require(path).Size == 0)
            throw new BookmarksException("it is empty, or a pipe; name the database file");

        try
        {
            using var database = Open(path);
            foreach (var (directory, use) in Tally(database, builder))
            {
                // Commands that Atuin took over from a shell's own history have "unknown" for a directory.
                if (PathText.IsAbsolute(directory) && builder.IsStillDirectory(directory))
                    builder.Visit("a command's directory", directory, use.Visits, use.Score, use.Last);
            }
        }
        catch (SqliteException e)
        {
            throw new BookmarksException($"it is not a readable Atuin database ({e.Message.TrimEnd('.')})");
        }
    }

    private static SqliteConnection Open(string path)
    {
        // Even a read-only connection would create a WAL file. If there is no WAL, the main file holds all the data.
        var real = Files.RealPath(path) ?? path;
        var isAtRest = !File.Exists(real + "-wal") && !File.Exists(real + "-journal");
        var url = $"file:{Uri.EscapeDataString(real)}?immutable={(isAtRest ? 1 : 0)}";
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = url,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = 2,
        };
        var database = ForeignDatabase.Connect(settings);
        database.Open();
        return database;
    }

    /// <summary>A visit is a session's first command in a directory since it was elsewhere.</summary>
    private static Dictionary<string, (long Visits, double Score, long Last)> Tally(SqliteConnection database, ImportBuilder builder)
    {
        using var query = database.CreateCommand();
        query.CommandText = CommandsOfPeople(database);
        using var rows = query.ExecuteReader();

        var uses = new Dictionary<string, (long Visits, double Score, long Last)>();
        var whereabouts = new Dictionary<string, string>();
        while (rows.Read())
        {
            builder.Pass();
            var session = rows.IsDBNull(0) ? "" : rows.GetString(0);
            var directory = RawText.Decode(rows.GetFieldValue<byte[]>(1));
            var time = rows.IsDBNull(2) ? 0 : Math.Max(0, rows.GetInt64(2) / NanosecondsPerSecond);
            var isArrival = whereabouts.GetValueOrDefault(session) != directory;
            whereabouts[session] = directory;

            var use = uses.GetValueOrDefault(directory);
            var score = builder.Stepped(time) * (isArrival ? 1 : ScoreOfStaying);
            uses[directory] = (use.Visits + (isArrival ? 1 : 0), use.Score + score, time);
        }

        return uses;
    }

    /// <summary>The query for the rows that are neither deleted nor an agent's. A user whose login is "pi" is not the agent of that name.</summary>
    private static string CommandsOfPeople(SqliteConnection database)
    {
        var deletedAt = ColumnOrNull(database, "deleted_at");
        var kind = ColumnOrNull(database, "author_kind");
        var author = ColumnOrNull(database, "author");
        var isNamedAsAgent = $"{author} IN ({AgentNames}) AND {author} <> {DefaultAuthor}";
        var isAgent = $"CASE {kind} WHEN {Person} THEN FALSE WHEN {Agent} THEN TRUE ELSE {isNamedAsAgent} END";
        return $"""
            SELECT session, CAST(cwd AS BLOB), CAST(timestamp AS INTEGER) FROM history
            WHERE cwd IS NOT NULL AND {deletedAt} IS NULL AND ({isAgent}) IS NOT TRUE
            ORDER BY timestamp
            """;
    }

    /// <summary>A column that older releases of Atuin lack is read as NULL.</summary>
    private static string ColumnOrNull(SqliteConnection database, string column)
    {
        using var query = database.CreateCommand();
        query.CommandText = "SELECT 1 FROM pragma_table_info('history') WHERE name = $column";
        query.Parameters.AddWithValue("$column", column);
        return query.ExecuteScalar() is null ? "NULL" : column;
    }
}
