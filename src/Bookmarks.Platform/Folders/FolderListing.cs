using System.IO.Enumeration;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <param name="Inode">0 where a listing does not give it.</param>
/// <param name="IsLink">A link of any kind, or a cloud placeholder. Its target need not be a folder.</param>
public readonly record struct Subfolder(string Name, long Inode, bool IsLink);

/// <summary>The subfolders and marker files of one folder. Reading them has no timeout.</summary>
public sealed class FolderListing
{
    private const int MostSubfolders = 5000;
    private const int MostEntries = 50_000;

    private const FileAttributes CloudPlaceholder = (FileAttributes)0x440000;

    private readonly IReadOnlyList<string> _markerNames;
    private readonly int _limitFactor;
    private int _entries;

    private FolderListing(IReadOnlyList<string> markerNames, int limitFactor)
    {
        _markerNames = markerNames;
        _limitFactor = limitFactor;
    }

    public List<Subfolder> Subfolders { get; } = [];

    /// <summary>The marker names that exist in the folder, as files or as folders.</summary>
    public List<string> Markers { get; } = [];

    /// <summary>
    /// The listing was given up, and is incomplete. Only counting shows this: on ext4 a folder's size never shrinks, and on CephFS it is
    /// that of the whole tree.
    /// </summary>
    public bool IsTooLarge => Subfolders.Count > MostSubfolders * _limitFactor || _entries > MostEntries * _limitFactor;

    /// <param name="limitFactor">Multiplies the limits on the number of entries.</param>
    /// <returns>Null if the folder cannot be read.</returns>
    public static FolderListing? Of(string path, IReadOnlyList<string> markerNames, int limitFactor = 1)
    {
        var listing = new FolderListing(markerNames, limitFactor);
        var isRead = OperatingSystem.IsLinux() ? LinuxFolderScanning.List(path, listing) : listing.ReadPortably(path);
        return isRead ? listing : null;
    }

    /// <summary>A Windows profile keeps old names such as Templates and Application Data as junctions that nobody may list.</summary>
    public static bool IsSystemJunction(FileAttributes attributes) =>
        attributes.HasFlag(FileAttributes.Hidden | FileAttributes.System | FileAttributes.ReparsePoint);

    internal static bool IsSystemJunction(ref FileSystemEntry entry) => OperatingSystem.IsWindows() && IsSystemJunction(entry.Attributes);

    internal void CountEntry(ReadOnlySpan<char> name)
    {
        _entries++;
        for (var i = 0; i < _markerNames.Count; i++)
        {
            if (name.SequenceEqual(_markerNames[i]))
                Markers.Add(_markerNames[i]);
        }
    }

    private static bool IsLink(ref FileSystemEntry entry) => OperatingSystem.IsWindows()
        ? (entry.Attributes & (FileAttributes.Offline | CloudPlaceholder)) != 0 || IsJunctionOrLink(ref entry)
        : entry.Attributes.HasFlag(FileAttributes.ReparsePoint);

    /// <summary>A synced folder that is wholly on the disk is a reparse point too, but has no target.</summary>
    private static bool IsJunctionOrLink(ref FileSystemEntry entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null;

    private bool ReadPortably(string path)
    {
        bool AddEntry(ref FileSystemEntry entry)
        {
            CountEntry(entry.FileName);
            if (entry.IsDirectory && !IsSystemJunction(ref entry))
                Subfolders.Add(new Subfolder(entry.FileName.ToString(), Inode: 0, IsLink(ref entry)));
            return IsTooLarge;
        }

        try
        {
            var options = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
            _ = new FileSystemEnumerable<bool>(PathText.ToNative(path), AddEntry, options).Any(isTooLarge => isTooLarge);
            return true;
        }
        catch (Exception e) when (Files.IsFailureOfPath(e))
        {
            return false;
        }
    }
}
