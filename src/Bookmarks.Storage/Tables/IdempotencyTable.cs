namespace Bookmarks.Storage;

/// <summary>The answers to recent changes by token, so that a request that is sent twice is applied once.</summary>
public sealed class IdempotencyTable
{
    private const int Kept = 200;

    private readonly Database _database;

    internal IdempotencyTable(Database database) => _database = database;

    public string? Find(string token) => _database.Scalar("SELECT answer FROM receipts WHERE token = $1", token) as string;

    public void Add(string token, string answer)
    {
        _database.Execute("INSERT INTO receipts VALUES (NULL, $1, $2)", token, answer);
        _database.Execute("DELETE FROM receipts WHERE id <= last_insert_rowid() - $1", Kept);
    }

    /// <summary>Overwrites every stored answer, because answers may name forgotten paths. The tokens stay.</summary>
    public void ReplaceAll(string answer) => _database.Execute("UPDATE receipts SET answer = $1", answer);
}
