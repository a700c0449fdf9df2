using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>What only Linux offers.</summary>
internal static partial class Linux
{
    private const long OpenAt2 = 437;
    private const long StatXOnX64 = 332;
    private const long StatXOnArm64 = 291;
    private const long NoSuchCall = -1;
    private const int CurrentDirectory = -100;
    private const ulong PathOnly = 0x200000 | 0x80000;
    private const ulong ResolveCached = 0x20;
    private const int EmptyPathNoSync = 0x1000 | 0x4000;
    private const uint WantType = 0x1;
    private const uint WantBirth = 0x800;
    private const ulong IsMountRoot = 0x2000;
    private const uint ExecutedFileName = 31;
    private const int DisableHugePages = 41;
    private const long Fuse = 0x65735546;

    /// <summary>NFS, SMB, CIFS, SMB2, AFS (two kinds), Ceph, 9P, Lustre, GPFS, GFS2, OCFS2 and BeeGFS.</summary>
    private static readonly long[] NetworkTypes =
    [
        0x6969, 0x517B, 0xFF534D42, 0xFE534D42, 0x5346414F, 0x6B414653, 0x00C36400,
        0x01021997, 0x0BD00BD0, 0x47504653, 0x01161970, 0x7461636F, 0x19830326,
    ];

    /// <summary>
    /// Answers from the kernel's name cache alone, which cannot block whatever is mounted. Null when the cache
    /// does not know, on kernels before 5.12, and for a mount point, which stays cached after its server has died.
    /// </summary>
    public static Presence? CheckCached(string path)
    {
        ReadOnlySpan<ulong> how = [PathOnly, 0, ResolveCached];
        var fd = (int)Syscall(OpenAt2, CurrentDirectory, Libc.Text(path), how, how.Length * sizeof(ulong));
        if (fd < 0)
            return Libc.Errno is Libc.NoEntry or Libc.NotDirectory ? Presence.Missing : null;

        var known = StatX(fd, [0], EmptyPathNoSync, WantType, out var status) == 0 && (status.Attributes & IsMountRoot) == 0;
        _ = Libc.Close(fd);
        if (!known)
            return null;
        return (status.Mode & FileStamp.TypeBits) == FileStamp.DirectoryType ? Presence.Directory : Presence.File;
    }

    public static long? BornNanoseconds(string path) =>
        StatX(CurrentDirectory, Libc.Text(path), 0, WantBirth, out var status) == 0 && (status.Mask & WantBirth) != 0
            ? (status.BornSeconds * 1_000_000_000) + status.BornNanoseconds
            : null;

    public static bool IsNetwork(string directory)
    {
        Span<long> status = stackalloc long[32];
        if (StatFileSystem(Libc.Text(directory), status) != 0)
            return false;
        var type = status[0] & uint.MaxValue;
        if (type == Fuse)
            return Files.FormatOf(directory) is "fuse.sshfs" or "fuse.glusterfs" or "fuse.rclone" or "fuse.ceph-fuse";
        return NetworkTypes.Contains(type);
    }

    /// <summary>The runtime replaces bytes that are not UTF-8 in arguments; the kernel still has them.</summary>
    public static string[] Arguments(int count) =>
        [.. RawText.Decode(File.ReadAllBytes("/proc/self/cmdline")).Split('\0').SkipLast(1).TakeLast(count)];

    /// <summary>Null if the process is out of sight, or its command line is longer than a page.</summary>
    public static string[]? CommandLine(int pid)
    {
        var fd = Libc.Open(Libc.Text($"/proc/{pid}/cmdline"), Libc.ReadOnly | Libc.CloseOnExec);
        if (fd < 0)
            return null;

        Span<byte> page = stackalloc byte[4096];
        var length = (int)Libc.Read(fd, page, page.Length);
        _ = Libc.Close(fd);
        return length > 0 && length < page.Length ? RawText.Decode(page[..length]).TrimEnd('\0').Split('\0') : null;
    }

    public static unsafe string StartedAs() => Libc.Text((byte*)AuxiliaryValue(ExecutedFileName)) ?? "";

    public static void RefuseHugePages() => _ = Control(DisableHugePages, 1, 0, 0, 0);

    /// <summary>A process that is out of sight, as one in another pid namespace is, counts as having other mounts.</summary>
    public static bool SharesMountNamespace(int pid)
    {
        var ours = FileStamp.Of("/proc/self/ns/mnt");
        return !ours.Exists || ours.IsSameFile(FileStamp.Of($"/proc/{pid}/ns/mnt"));
    }

    /// <summary>By its number, because musl has no statx function before 1.2.5. Returns 0 if it worked.</summary>
    public static int StatX(int directory, byte[] path, int flags, uint mask, out ExtendedStatus status)
    {
        var number = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => StatXOnX64,
            Architecture.Arm64 => StatXOnArm64,
            _ => NoSuchCall,
        };
        return (int)Syscall(number, directory, path, flags, mask, out status);
    }

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Control(int option, nuint a, nuint b, nuint c, nuint d);

    [LibraryImport("libc", EntryPoint = "getauxval")]
    private static partial nuint AuxiliaryValue(nuint type);

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial long Syscall(long number, long directory, byte[] path, ReadOnlySpan<ulong> how, long size);

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial long Syscall(long number, long directory, byte[] path, long flags, ulong mask, out ExtendedStatus status);

    [LibraryImport("libc", EntryPoint = "statfs")]
    private static partial int StatFileSystem(byte[] path, Span<long> status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct ExtendedStatus
    {
        [FieldOffset(0)] public uint Mask;
        [FieldOffset(8)] public ulong Attributes;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public long Inode;
        [FieldOffset(80)] public long BornSeconds;
        [FieldOffset(88)] public uint BornNanoseconds;
        [FieldOffset(136)] public uint DeviceMajor;
        [FieldOffset(140)] public uint DeviceMinor;
    }
}
