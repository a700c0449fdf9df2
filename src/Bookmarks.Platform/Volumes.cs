using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Tells whether a volume ignores case. Thread-safe, and answers within the probe's deadline.</summary>
public static class Volumes
{
    private static readonly Lock DiskLock = new();
    private static readonly DiskProbe Disk = new();

    internal static CanonicalCase CanonicalCase { get; } = new(new NamesOnDisk());

    public static bool IgnoresCase(string path)
    {
        if (CanonicalCase.IsKnownCaseSensitive(path))
            return false;
        lock (DiskLock)
            return Disk.Ask(path, () => CanonicalCase.IgnoresCase(path), null) ?? PathText.Rules.UsuallyIgnoresCase;
    }
}
