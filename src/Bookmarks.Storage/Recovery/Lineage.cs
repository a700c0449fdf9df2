namespace Bookmarks.Storage;

/// <summary>
/// Which store a state of the database belongs to, and how far it has come. SQLite lays any write-ahead log over any main
/// file, so this is what tells that a log was left over from before a copy was put back.
/// </summary>
/// <param name="Id">0 in version 1 of the database.</param>
internal readonly record struct Lineage(long Id, long Serial, long Checkpointed)
{
    public static Lineage Of(Database database) =>
        new(Meta.Get(database, Meta.Id), Meta.Get(database, Meta.Serial), Meta.Get(database, Meta.Checkpointed));

    public static void Advance(Database database, bool walIsEmpty)
    {
        var serial = Meta.Get(database, Meta.Serial);
        if (walIsEmpty)
            Meta.Set(database, Meta.Checkpointed, serial);
        Meta.Set(database, Meta.Serial, serial + 1);
    }

    /// <summary>Whether this state, read through the log, can have grown out of the main file.</summary>
    /// <param name="before">The main file alone, read before this state; another process may be checkpointing.</param>
    /// <param name="after">The same, read after it.</param>
    public bool Continues(Lineage before, Lineage after)
    {
        var isSameStore = before.Id == Id || before.Id == 0;
        return isSameStore && before.Serial <= Serial && Checkpointed <= after.Serial;
    }
}
