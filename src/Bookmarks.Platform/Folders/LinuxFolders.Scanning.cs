using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The base library's listing gives no inode numbers, loses names that are not UTF-8, and follows each link.</summary>
internal static unsafe partial class LinuxFolders
{
    private const int LinkItself = 0x100;
    private const int NoAutomount = 0x800;
    private const uint WantTypeModeTimeAndSize = 0x243;
    private const int ListingBytes = 32 << 10;
    private const int LongestName = 255;
    private const byte UnknownType = 0;
    private const byte FolderType = 4;
    private const byte LinkType = 10;
    private const int OneThread = 0;

    private static long ReadEntries => IsArm ? 61 : 217;

    private static long ExtendedStat => IsArm ? 291 : 332;

    private static long SetPriority => IsArm ? 140 : 141;

    private static int FolderOnly => IsArm ? 0x4000 : 0x10000;

    /// <summary>On Linux, each thread has a nice value of its own.</summary>
    public static void SetNiceness(int nice) => Call(SetPriority, OneThread, 0, nice);

    /// <summary>Neither sets off an automounter nor asks a mount point's server. False if the kernel cannot do that.</summary>
    public static bool TryFolderStatus(string path, bool followLink, out FolderStatus? status)
    {
        status = null;
        var flags = NoAutomount | NoSync | (followLink ? 0 : LinkItself);
        ScanStatus found;
        fixed (byte* name = Libc.Text(path))
        {
            if (Call(ExtendedStat, CurrentDirectory, (long)name, flags, WantTypeModeTimeAndSize, (long)&found) != 0)
                return Libc.Errno is Libc.NoEntry or Libc.NotDirectory;
        }

        if ((found.Mode & FileStamp.TypeBits) != FileStamp.DirectoryType)
            return true;

        var modified = (found.ModifiedSeconds * 1_000_000_000) + found.ModifiedNanoseconds;
        bool? isMountPoint = (found.KnownAttributes & IsMountRoot) == 0 ? null : (found.Attributes & IsMountRoot) != 0;
        status = new FolderStatus(modified, found.Size, found.Device, isMountPoint, (found.Mode & FolderStatus.StickyBit) != 0);
        return true;
    }

    [SkipLocalsInit]
    public static bool List(string path, FolderListing listing)
    {
        var fd = Open(path, FolderOnly);
        if (fd < 0)
            return false;

        var buffer = stackalloc byte[ListingBytes];
        long length;
        while ((length = Call(ReadEntries, fd, (long)buffer, ListingBytes)) > 0 && !listing.IsCrowded)
        {
            for (var entry = buffer; entry < buffer + length; entry += ((Entry*)entry)->Length)
                Take((Entry*)entry, path, listing);
        }

        Call(Close, fd);
        return length == 0;
    }

    [SkipLocalsInit]
    private static void Take(Entry* entry, string parent, FolderListing listing)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(&entry->Name);
        if (bytes.SequenceEqual("."u8) || bytes.SequenceEqual(".."u8))
            return;

        Span<char> plain = stackalloc char[LongestName];
        Ascii.ToUtf16(bytes, plain, out var length);
        listing.Note(length == bytes.Length ? plain[..length] : []);
        if (entry->Type is not (FolderType or LinkType or UnknownType))
            return;

        var name = RawText.Decode(bytes);
        var isFolder = entry->Type == UnknownType ? FolderStatus.Of(PathText.Join(parent, name), followLink: false) is not null : entry->Type == FolderType;
        if (isFolder || entry->Type == LinkType)
            listing.Subfolders.Add(new Subfolder(name, entry->Inode, IsLink: !isFolder));
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Entry
    {
        [FieldOffset(0)] public long Inode;
        [FieldOffset(16)] public ushort Length;
        [FieldOffset(18)] public byte Type;
        [FieldOffset(19)] public byte Name;
    }

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct ScanStatus
    {
        [FieldOffset(8)] public ulong Attributes;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(56)] public ulong KnownAttributes;
        [FieldOffset(112)] public long ModifiedSeconds;
        [FieldOffset(120)] public uint ModifiedNanoseconds;
        [FieldOffset(136)] public long Device;
    }
}
