using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Bookmarks.Core;
using static Bookmarks.Platform.LinuxCalls;

namespace Bookmarks.Platform;

/// <summary>
/// The Linux side of <see cref="FolderStatus"/> and <see cref="FolderListing"/>. The base library's listing is not used, because it
/// gives no inode numbers, loses names that are not UTF-8, and follows every symlink.
/// </summary>
internal static unsafe class LinuxFolderScanning
{
    private const int ListingBytes = 32 << 10;
    private const int LongestName = 255;

    /// <summary>Neither triggers an automount nor contacts a mount's server.</summary>
    /// <param name="status">Null if the path is missing or is no folder.</param>
    /// <returns>False if statx gave no answer, as on an old kernel.</returns>
    public static bool TryStatus(string path, bool followLink, out FolderStatus? status)
    {
        status = null;
        var flags = AtNoAutomount | AtNoSync | (followLink ? 0 : AtNoFollow);
        if (!TryStatx(path, flags, WantType | WantMode | WantMtime, out var found))
            return Libc.Errno is Libc.NoEntry or Libc.NotDirectory;

        if (found.IsDirectory)
            status = new FolderStatus(found.Mtime, found.Device, found.IsMountPoint, (found.Mode & FolderStatus.StickyBit) != 0);
        return true;
    }

    /// <returns>Whether the folder was read to its end, or until it proved too large.</returns>
    [SkipLocalsInit]
    public static bool List(string path, FolderListing listing)
    {
        var fd = Open(path, OpenDirectoryOnly);
        if (fd < 0)
            return false;

        var buffer = stackalloc byte[ListingBytes];
        long length;
        while ((length = ReadDirectory(fd, buffer, ListingBytes)) > 0 && !listing.IsTooLarge)
        {
            for (var entry = buffer; entry < buffer + length; entry += ((DirectoryEntry*)entry)->Length)
                AddEntry((DirectoryEntry*)entry, path, listing);
        }

        _ = Libc.Close(fd);
        return length >= 0;
    }

    [SkipLocalsInit]
    private static void AddEntry(DirectoryEntry* entry, string parent, FolderListing listing)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(&entry->Name);
        if (bytes.SequenceEqual("."u8) || bytes.SequenceEqual(".."u8))
            return;

        // Marker names are ASCII, so a file's name is compared on the stack and never becomes a string.
        Span<char> ascii = stackalloc char[LongestName];
        Ascii.ToUtf16(bytes, ascii, out var length);
        listing.CountEntry(length == bytes.Length ? ascii[..length] : []);
        if (entry->Type is not (DirectoryEntry.DirectoryType or DirectoryEntry.LinkType or DirectoryEntry.UnknownType))
            return;

        var name = RawText.Decode(bytes);
        var isFolder = entry->Type == DirectoryEntry.UnknownType
            ? FolderStatus.Of(PathText.Join(parent, name), followLink: false) is not null
            : entry->Type == DirectoryEntry.DirectoryType;
        if (isFolder || entry->Type == DirectoryEntry.LinkType)
            listing.Subfolders.Add(new Subfolder(name, entry->Inode, IsLink: !isFolder));
    }
}
