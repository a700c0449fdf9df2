using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The mounts that are not local disks: network, FUSE and kernel file systems. They may hang, or hold none of the user's folders.</summary>
public sealed partial class ForeignMounts
{
    private static readonly string[] LocalTypes =
    [
        "ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "jfs", "reiserfs", "nilfs2", "ecryptfs", "overlay", "tmpfs",
        "vfat", "exfat", "ntfs", "ntfs3", "fuseblk", "hfsplus", "rootfs", "ramfs", "apfs", "hfs", "msdos",
    ];

    /// <summary>Every mount point, and whether it is foreign.</summary>
    private readonly Dictionary<string, bool> _points = [];

    /// <param name="table">In the format of Linux's mountinfo.</param>
    public ForeignMounts(string table)
    {
        foreach (var line in table.Split('\n'))
        {
            if (line.Split(" - ", 2) is [var mount, var source] && mount.Split(' ') is [_, _, _, _, var point, ..])
                _points[Unescaped(point)] = !LocalTypes.Contains(source.Split(' ')[0]);
        }
    }

    /// <summary>Each folder in this one counts as foreign. macOS asks for permission to read any of them.</summary>
    public string? Volumes { get; init; }

    /// <summary>Touches none of the mounts. Only Linux has such a table.</summary>
    public static ForeignMounts Read()
    {
        var table = "";
        if (OperatingSystem.IsLinux())
            Files.Try(() => table = File.ReadAllText("/proc/self/mountinfo"));
        return new ForeignMounts(table) { Volumes = OperatingSystem.IsMacOS() ? "/Volumes" : null };
    }

    public bool IsPoint(string path) => _points.GetValueOrDefault(path) || IsVolume(path);

    /// <summary>The foreign mount point that the path lies at or below; null if it is on a local disk.</summary>
    public string? Holding(string path)
    {
        if (path.StartsWith("//", StringComparison.Ordinal))
            return PathText.SelfAndAncestors(path).Last();
        return PathText.SelfAndAncestors(path).FirstOrDefault(at => _points.ContainsKey(at) || IsVolume(at)) is { } point && IsPoint(point) ? point : null;
    }

    private bool IsVolume(string path) => Volumes is not null && PathText.Parent(path) == Volumes;

    private static string Unescaped(string point) =>
        point.Contains('\\') ? OctalEscape().Replace(point, escape => ((char)Convert.ToInt32(escape.Value[1..], 8)).ToString()) : point;

    [GeneratedRegex(@"\\[0-7]{3}")]
    private static partial Regex OctalEscape();
}
