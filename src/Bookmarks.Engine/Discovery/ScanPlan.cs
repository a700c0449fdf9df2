namespace Bookmarks.Engine;

internal enum ScanRootKind
{
    /// <summary>A bookmarked or visited folder. Its ancestors are scanned too.</summary>
    Known,

    /// <summary>The current directory, or another that the request is about. Like <see cref="Known"/>, but scanned on any file system.</summary>
    Here,

    /// <summary>Home or ~/.config.</summary>
    Home,

    /// <summary>One of the config's roots.</summary>
    Root,
}

/// <summary>A folder at which a scan starts.</summary>
/// <param name="Depth">How many levels below it are found.</param>
/// <param name="Cost">Roots with a lower cost are scanned first.</param>
internal sealed record ScanRoot(string Path, ScanRootKind Kind, int Depth, float Cost);

/// <summary>Lists the roots of a scan, with the depth and the priority of each.</summary>
internal static class ScanPlan
{
    /// <summary>
    /// Levels scanned below each ancestor of a known folder. Nearly nine in ten first visits are this close to a visited folder or to one
    /// of its ancestors.
    /// </summary>
    public const int AroundAncestors = 2;

    private const int BelowKnown = 4;
    private const int BelowHere = 5;
    private const int BelowHome = 3;
    private const int BelowConfig = 2;
    private const float HomeCost = 1;

    /// <summary>Known folders come after all other roots, because those show which foreign mounts are in use.</summary>
    private const float KnownCost = HomeCost + 0.001f;

    /// <summary>
    /// The cost of each doubling of a known folder's rank. It is low enough that the 3,000th is listed before the scan goes a level deeper
    /// elsewhere.
    /// </summary>
    private const float AgeCost = 1f / 6;

    /// <param name="known">Bookmarked and visited folders, the likeliest first.</param>
    /// <param name="here">The current directory, and any other that the request is about.</param>
    public static List<ScanRoot> Of(IEnumerable<string> known, ScanFilter filter, IEnumerable<string> here) =>
    [
        .. here.Select(Here),
        .. filter.Settings.Roots.Select(root => new ScanRoot(root, ScanRootKind.Root, BelowHome, HomeCost)),
        new ScanRoot(filter.Home, ScanRootKind.Home, BelowHome, HomeCost),
        new ScanRoot(filter.ConfigHome, ScanRootKind.Home, BelowConfig, HomeCost),
        .. known
            .Where(path => !filter.IsAboveTheUser(path))
            .Select((path, rank) => new ScanRoot(path, ScanRootKind.Known, BelowKnown, KnownCost + (MathF.Log2(1 + rank) * AgeCost))),
    ];

    public static ScanRoot Here(string path) => new(path, ScanRootKind.Here, BelowHere, Cost: 0);
}
