namespace Bookmarks.Shells;

public enum ClashKind
{
    /// <summary>The name or key was in use, and was left to its owner.</summary>
    Skipped,

    /// <summary>The main command replaced something of that name.</summary>
    Took,

    /// <summary>Something else now hides bm, or a command that the shim defined.</summary>
    Lost,

    /// <summary>An alias or a function of this name runs the main command.</summary>
    Aliased,
}

/// <summary>A name or key that both the shim and someone else want. Shims export these in BM_CLASHES, as words such as "skipped.g".</summary>
public sealed record Clash(ClashKind Kind, string Name)
{
    public static Clash Key { get; } = new(ClashKind.Skipped, "key");

    public static Clash Cd { get; } = new(ClashKind.Aliased, "cd");

    public static Clash Program { get; } = new(ClashKind.Lost, "bm");

    /// <summary>Null for a word that no shim writes.</summary>
    public static Clash? Parse(string word) => word.Split('.') switch
    {
        [_, var name] when !ShimOptions.IsPlainName(name) => null,
        ["skipped", var name] => new Clash(ClashKind.Skipped, name),
        ["took", var name] => new Clash(ClashKind.Took, name),
        ["lost", var name] => new Clash(ClashKind.Lost, name),
        ["aliased", var name] => new Clash(ClashKind.Aliased, name),
        _ => null,
    };

    public override string ToString() => Kind switch
    {
        ClashKind.Skipped => "skipped." + Name,
        ClashKind.Took => "took." + Name,
        ClashKind.Aliased => "aliased." + Name,
        _ => "lost." + Name,
    };
}
