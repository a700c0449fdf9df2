using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>What the volumes of this machine are like. Any thread may ask, and the answer comes within a deadline.</summary>
public static class Volumes
{
    private static readonly Lock Gate = new();
    private static readonly DiskProbe Disk = new();

    internal static CanonicalCase CanonicalCase { get; } = new(new DirectoryNames());

    public static bool IgnoresCase(string path)
    {
        if (CanonicalCase.IsKnownCaseSensitive(path))
            return false;
        lock (Gate)
            return Disk.Ask(path, () => CanonicalCase.IgnoresCase(path), null) ?? PathText.Rules.UsuallyIgnoresCase;
    }
}
