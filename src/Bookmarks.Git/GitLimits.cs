namespace Bookmarks.Git;

/// <summary>
/// How much of git's files is read. A file past a limit is left out whole, since a later line may reverse any earlier one, and
/// `bm doctor` names it.
/// </summary>
public static class GitLimits
{
    /// <summary>The most rules in one ignore file. The longest common templates have a few hundred.</summary>
    public const int Rules = 10_000;

    public const int RuleBytes = 4096;

    /// <summary>The largest ignore or config file.</summary>
    public const int TextBytes = 1 << 20;

    /// <summary>The largest index: about 300,000 files, at 100 bytes each.</summary>
    public const int IndexBytes = 32 << 20;

    public static string Summary =>
        $"{Rules:N0} rules, {RuleBytes >> 10} KiB a rule and {TextBytes >> 20} MiB a file, or {IndexBytes >> 20} MiB for an index";
}
