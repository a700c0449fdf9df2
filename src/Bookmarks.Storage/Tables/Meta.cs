namespace Bookmarks.Storage;

/// <summary>The keys of the meta table. Its rows fit in one page, which is always the database's second.</summary>
internal static class Meta
{
    /// <summary>A random number that identifies the store. The mirror and the id file carry it too.</summary>
    public const string Id = "id";

    /// <summary>The id of the store whose backup was last restored into this one.</summary>
    public const string RestoredFrom = "restored_from";

    /// <summary>Counts commits.</summary>
    public const string Serial = "serial";

    /// <summary>The last commit that is known to have reached the main file.</summary>
    public const string Checkpointed = "checkpointed";

    /// <summary>Counts commits that changed bookmarks.</summary>
    public const string Revision = "revision";

    /// <summary>A hash of the mirror as it was before the last bookmark change.</summary>
    public const string ReplacedMirror = "replaced_copy";

    /// <summary>Counts the commits after which older backups must not be kept.</summary>
    public const string Purges = "purges";

    public const string VisitCount = "moves";
    public const string PendingMaintenance = "owed";

    public static long Get(Database database, string key) => database.Number("SELECT value FROM meta WHERE key = $1", key);

    public static void Set(Database database, string key, long value) => database.Execute("REPLACE INTO meta VALUES ($1, $2)", key, value);
}
