using System.Runtime.InteropServices;

namespace Bookmarks.Platform;

/// <summary>
/// The Linux-only system calls, with their flags and structs, for x64 and arm64. A call that some C library lacks (musl has no
/// statx before 1.2.5) is made by its number. A failure leaves its cause in <see cref="Libc.Errno"/>.
/// </summary>
internal static unsafe partial class LinuxCalls
{
    /// <summary>O_PATH: the descriptor names the file, but cannot read it.</summary>
    public const int OpenPathOnly = 0x200000;

    // The AT_ flags of statx.
    public const int AtNoFollow = 0x100;
    public const int AtNoAutomount = 0x800;
    public const int AtNoSync = 0x4000;

    // The STATX_ bits, which select the fields to fill.
    public const uint WantType = 0x1;
    public const uint WantMode = 0x2;
    public const uint WantMtime = 0x40;
    public const uint WantInode = 0x100;
    public const uint WantBirthTime = 0x800;

    /// <summary>MAX_HANDLE_SZ.</summary>
    public const int LongestFileHandle = 128;

    private const string C = "libc";
    private const int AtCurrentDirectory = -100;
    private const int AtEmptyPath = 0x1000;
    private const ulong ResolveCached = 0x20;
    private const long NoSuchCall = -1;
    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>O_DIRECTORY.</summary>
    public static int OpenDirectoryOnly => IsArm64 ? 0x4000 : 0x10000;

    /// <summary>O_NOFOLLOW.</summary>
    public static int OpenNoFollow => IsArm64 ? 0x8000 : 0x20000;

    private static bool IsArm64 => RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    private static long GetDents64Number => CallNumber(x64: 217, arm64: 61);

    private static long NameToHandleAtNumber => CallNumber(x64: 303, arm64: 264);

    private static long OpenAt2Number => CallNumber(x64: 437, arm64: 437);

    private static long StatxNumber => CallNumber(x64: 332, arm64: 291);

    /// <returns>The descriptor, or -1.</returns>
    public static int Open(string path, int flags) => Libc.Open(Libc.Text(path), flags | Libc.CloseOnExec);

    /// <summary>Opens with O_PATH from the kernel's dentry cache alone, which never blocks. Needs Linux 5.12.</summary>
    /// <returns>The descriptor, or -1.</returns>
    public static int OpenCached(string path, int flags = 0)
    {
        // struct open_how: flags, mode, resolve.
        var how = stackalloc ulong[] { (ulong)(flags | OpenPathOnly | Libc.CloseOnExec), 0, ResolveCached };
        fixed (byte* name = Libc.Text(path))
            return (int)Syscall(OpenAt2Number, AtCurrentDirectory, (long)name, (long)how, 3 * sizeof(ulong));
    }

    public static bool TryStatx(string path, int flags, uint wanted, out Statx status) =>
        TryStatx(AtCurrentDirectory, Libc.Text(path), flags, wanted, out status);

    /// <summary>Describes an open file. A network file system answers from its cache, without asking the server.</summary>
    public static bool TryStatx(int fd, uint wanted, out Statx status) => TryStatx(fd, [0], AtEmptyPath | AtNoSync, wanted, out status);

    /// <summary>Fills the buffer with <see cref="DirectoryEntry"/> records.</summary>
    /// <returns>The number of bytes; 0 at the end of the directory, or -1.</returns>
    public static long ReadDirectory(int fd, byte* buffer, int size) => Syscall(GetDents64Number, fd, (long)buffer, size);

    /// <summary>Copies out the file handle of name_to_handle_at, which needs <see cref="LongestFileHandle"/> bytes.</summary>
    /// <returns>The length of the handle; null if the file system has no handles.</returns>
    public static int? ReadFileHandle(int fd, Span<byte> destination)
    {
        // struct file_handle: size, type, bytes.
        const int header = 2 * sizeof(int);
        var handle = stackalloc byte[header + LongestFileHandle];
        *(int*)handle = LongestFileHandle;
        byte emptyPath = 0;
        int mountId;
        if (Syscall(NameToHandleAtNumber, fd, (long)&emptyPath, (long)handle, (long)&mountId, AtEmptyPath) != 0)
            return null;

        var length = *(int*)handle;
        new ReadOnlySpan<byte>(handle + header, length).CopyTo(destination);
        return length;
    }

    [LibraryImport(C, EntryPoint = "statfs", SetLastError = true)]
    public static partial int StatFileSystem(byte[] path, out FileSystemStatus status);

    [LibraryImport(C, EntryPoint = "fstatfs", SetLastError = true)]
    public static partial int StatFileSystem(int fd, out FileSystemStatus status);

    [LibraryImport(C, EntryPoint = "prctl", SetLastError = true)]
    public static partial int ControlProcess(int option, nuint a, nuint b, nuint c, nuint d);

    [LibraryImport(C, EntryPoint = "getauxval", SetLastError = true)]
    public static partial nuint AuxiliaryValue(nuint type);

    private static bool TryStatx(int directory, ReadOnlySpan<byte> path, int flags, uint wanted, out Statx status)
    {
        status = default;
        fixed (byte* name = path)
        fixed (Statx* result = &status)
            return Syscall(StatxNumber, directory, (long)name, flags, wanted, (long)result) == 0;
    }

    private static long CallNumber(long x64, long arm64) => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 => x64,
        Architecture.Arm64 => arm64,
        _ => NoSuchCall,
    };

    [LibraryImport(C, EntryPoint = "syscall", SetLastError = true)]
    private static partial long Syscall(long number, long a, long b, long c, long d = 0, long e = 0);

    /// <summary>struct statx, which has the same layout on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        private const ulong MountRootAttribute = 0x2000;

        [FieldOffset(0)] public uint FilledFields;
        [FieldOffset(8)] public ulong Attributes;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public long Inode;
        [FieldOffset(56)] public ulong SupportedAttributes;
        [FieldOffset(80)] public long BirthSeconds;
        [FieldOffset(88)] public uint BirthNanoseconds;
        [FieldOffset(112)] public long MtimeSeconds;
        [FieldOffset(120)] public uint MtimeNanoseconds;
        [FieldOffset(136)] public uint DeviceMajor;
        [FieldOffset(140)] public uint DeviceMinor;

        public readonly bool IsDirectory => (Mode & FileStamp.TypeBits) == FileStamp.DirectoryType;

        /// <summary>Null before Linux 5.8, which does not report it.</summary>
        public readonly bool? IsMountPoint => (SupportedAttributes & MountRootAttribute) == 0 ? null : (Attributes & MountRootAttribute) != 0;

        /// <summary>Stored in the identities of folders whose file system has no id, so the formula must not change.</summary>
        public readonly long Device => ((long)DeviceMajor << 32) | DeviceMinor;

        /// <summary>Unix nanoseconds.</summary>
        public readonly long Mtime => (MtimeSeconds * NanosecondsPerSecond) + MtimeNanoseconds;

        /// <summary>Unix nanoseconds; null if the file system keeps none.</summary>
        public readonly long? BirthTime => (FilledFields & WantBirthTime) == 0 ? null : (BirthSeconds * NanosecondsPerSecond) + BirthNanoseconds;
    }

    /// <summary>struct statfs on a 64-bit system.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct FileSystemStatus
    {
        [FieldOffset(0)] public uint Type;
        [FieldOffset(56)] public long Id;
    }

    /// <summary>struct linux_dirent64. The name starts at <see cref="Name"/> and ends with a NUL.</summary>
    [StructLayout(LayoutKind.Explicit)]
    public struct DirectoryEntry
    {
        public const byte UnknownType = 0;
        public const byte DirectoryType = 4;
        public const byte LinkType = 10;

        [FieldOffset(0)] public long Inode;
        [FieldOffset(16)] public ushort Length;
        [FieldOffset(18)] public byte Type;
        [FieldOffset(19)] public byte Name;
    }
}
