namespace Bookmarks.Core;

/// <summary>What the config file says.</summary>
public sealed record Settings(Exclusions Exclude, IReadOnlyList<string> Roots, bool ResolveSymlinks, bool Echo)
{
    public static Settings Default { get; } = new(new Exclusions([]), [], false, false);
}
