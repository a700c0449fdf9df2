namespace Bookmarks.Storage;

/// <summary>
/// Identifies a version of the database: its store and its number of commits. SQLite replays any WAL onto any main file,
/// so this is how we detect a WAL that is left over from before the user restored a copy of the main file.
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

    /// <summary>Whether this version, read with the WAL, can be a later version of the main file.</summary>
    /// <param name="before">The main file alone, read before this version. Another process may be checkpointing meanwhile.</param>
    /// <param name="after">The main file alone, read after this version.</param>
    public bool Continues(Lineage before, Lineage after)
    {
        var isSameStore = before.Id == Id || before.Id == 0;
        return isSameStore && before.Serial <= Serial && Checkpointed <= after.Serial;
    }
}
