using System.IO.Enumeration;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <param name="Inode">0 where a listing does not give it.</param>
/// <param name="IsLink">A link of any kind, or a cloud placeholder. It may not even lead to a folder.</param>
public readonly record struct Subfolder(string Name, long Inode, bool IsLink);

/// <summary>The names in one folder. Reading them takes as long as the file system does.</summary>
public sealed class FolderListing
{
    private const int MostSubfolders = 5000;
    private const int MostEntries = 50_000;

    /// <summary>A folder's own size grows with its entries, which tells a crowded one before it is opened.</summary>
    private const long MostBytes = 2 << 20;

    private const FileAttributes RecalledOnUse = (FileAttributes)0x440000;

    private readonly IReadOnlyList<string> _wanted;
    private readonly int _allowance;
    private int _entries;

    private FolderListing(IReadOnlyList<string> wanted, int budget)
    {
        _wanted = wanted;
        _allowance = budget;
    }

    public List<Subfolder> Subfolders { get; } = [];

    /// <summary>Those of the wanted names that are there, as files or as folders.</summary>
    public List<string> Markers { get; } = [];

    internal bool IsCrowded => Subfolders.Count > MostSubfolders * _allowance || _entries > MostEntries * _allowance;

    /// <param name="budget">How many times the usual number of entries it may have.</param>
    /// <returns>Null if it cannot be read, or is too crowded.</returns>
    public static FolderListing? Of(string path, FolderStatus status, IReadOnlyList<string> wanted, int budget = 1)
    {
        if (status.Size > MostBytes * budget)
            return null;

        var listing = new FolderListing(wanted, budget);
        var isRead = OperatingSystem.IsLinux() ? LinuxFolders.List(path, listing) : listing.ReadPortably(path);
        return isRead && !listing.IsCrowded ? listing : null;
    }

    internal void Note(ReadOnlySpan<char> name)
    {
        _entries++;
        for (var i = 0; i < _wanted.Count; i++)
        {
            if (name.SequenceEqual(_wanted[i]))
                Markers.Add(_wanted[i]);
        }
    }

    private static bool IsLink(ref FileSystemEntry entry) => OperatingSystem.IsWindows()
        ? (entry.Attributes & (FileAttributes.Offline | RecalledOnUse)) != 0 || IsJunctionOrLink(ref entry)
        : entry.Attributes.HasFlag(FileAttributes.ReparsePoint);

    /// <summary>A synced folder that is wholly on the disk is a reparse point too, but has no target.</summary>
    private static bool IsJunctionOrLink(ref FileSystemEntry entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null;

    private bool ReadPortably(string path)
    {
        bool Take(ref FileSystemEntry entry)
        {
            Note(entry.FileName);
            if (entry.IsDirectory)
                Subfolders.Add(new Subfolder(entry.FileName.ToString(), Inode: 0, IsLink(ref entry)));
            return IsCrowded;
        }

        try
        {
            var options = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
            return !new FileSystemEnumerable<bool>(PathText.ToNative(path), Take, options).Any(isCrowded => isCrowded);
        }
        catch (Exception e) when (Files.IsFailureOfPath(e))
        {
            return false;
        }
    }
}
