using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>
/// The C calls shared by Linux and macOS. Where the two lay out a struct differently, or a call is variadic, the
/// runtime's own portable wrapper in libSystem.Native is used.
/// </summary>
internal static unsafe partial class Libc
{
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int NotDirectory = 20;
    public const int BrokenPipe = 32;

    public const int ReadOnly = 0;
    public const int WriteOnly = 1;
    public const int ReadWrite = 2;

    private const string C = "libc";
    private const string Runtime = "libSystem.Native";

    public static int Append => OperatingSystem.IsLinux() ? 0x400 : 0x8;

    public static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static int NameTooLong => OperatingSystem.IsLinux() ? 36 : 63;

    public static int Errno => Marshal.GetLastPInvokeError();

    public static byte[] Text(string text) => RawText.Encode(text + "\0");

    public static string? Text(byte* text) => text is null ? null : RawText.Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text));

    public static IOException Error(string subject) => new($"{subject}: {Marshal.GetLastPInvokeErrorMessage()}", Errno);

    [LibraryImport(C, EntryPoint = "open", SetLastError = true)]
    public static partial int Open(byte[] path, int flags);

    [LibraryImport(C, EntryPoint = "close")]
    public static partial int Close(int fd);

    [LibraryImport(C, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int fd, Span<byte> buffer, nint count);

    [LibraryImport(C, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int fd, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(C, EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(int fd);

    [LibraryImport(C, EntryPoint = "isatty")]
    public static partial int IsTerminal(int fd);

    [LibraryImport(C, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(ref PollEntry entry, nuint count, int milliseconds);

    [LibraryImport(C, EntryPoint = "select", SetLastError = true)]
    public static partial int Select(int count, Span<int> readable, nint writable, nint failed, Span<long> timeout);

    [LibraryImport(C, EntryPoint = "socket", SetLastError = true)]
    public static partial int Socket(int domain, int type, int protocol);

    [LibraryImport(C, EntryPoint = "connect", SetLastError = true)]
    public static partial int Connect(int fd, byte[] address, int length);

    [LibraryImport(C, EntryPoint = "getsockopt")]
    public static partial int GetSocketOption(int fd, int level, int name, Span<uint> value, ref int length);

    [LibraryImport(C, EntryPoint = "geteuid")]
    public static partial uint UserId();

    [LibraryImport(C, EntryPoint = "getppid")]
    public static partial int ParentId();

    [LibraryImport(C, EntryPoint = "getprogname")]
    public static partial byte* ProgramName();

    [LibraryImport(C, EntryPoint = "gethostname")]
    public static partial int GetHostName(byte* name, nuint size);

    [LibraryImport(C, EntryPoint = "getenv")]
    public static partial byte* GetVariable(byte[] name);

    [LibraryImport(C, EntryPoint = "getcwd")]
    public static partial byte* GetDirectory(byte* buffer, nuint size);

    [LibraryImport(C, EntryPoint = "realpath")]
    public static partial byte* RealPath(byte[] path, byte* resolved);

    [LibraryImport(C, EntryPoint = "readlink")]
    public static partial nint ReadLink(byte[] path, byte* buffer, nuint size);

    [LibraryImport(C, EntryPoint = "mkdir", SetLastError = true)]
    public static partial int MakeDirectory(byte[] path, uint mode);

    [LibraryImport(C, EntryPoint = "mkfifo", SetLastError = true)]
    public static partial int MakeFifo(byte[] path, uint mode);

    [LibraryImport(C, EntryPoint = "rename", SetLastError = true)]
    public static partial int Rename(byte[] from, byte[] to);

    [LibraryImport(C, EntryPoint = "setsid")]
    public static partial int NewSession();

    [LibraryImport(C, EntryPoint = "kill", SetLastError = true)]
    public static partial int Kill(int pid, int signal);

    [LibraryImport(C, EntryPoint = "signal")]
    public static partial nint SetSignal(int signal, nint handler);

    [LibraryImport(C, EntryPoint = "waitpid")]
    public static partial int Wait(int pid, out int status, int options);

    [LibraryImport(C, EntryPoint = "execve", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Execute(string path, string?[] arguments, string?[] environment);

    [LibraryImport(C, EntryPoint = "getrlimit")]
    public static partial int GetLimit(int resource, ulong* softAndHard);

    [LibraryImport(C, EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(out int pid, string path, void* actions, nint attributes, string?[] arguments, string?[] environment);

    [LibraryImport(C, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int NewSpawnActions(void* actions);

    [LibraryImport(C, EntryPoint = "posix_spawn_file_actions_addopen", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OpenOnSpawn(void* actions, int fd, string path, int flags, uint mode);

    [LibraryImport(C, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial int FreeSpawnActions(void* actions);

    [LibraryImport(C, EntryPoint = "tcgetattr")]
    public static partial int GetTerminalMode(int fd, Span<byte> mode);

    [LibraryImport(C, EntryPoint = "tcsetattr")]
    public static partial int SetTerminalMode(int fd, int when, ReadOnlySpan<byte> mode);

    [LibraryImport(C, EntryPoint = "tcgetpgrp")]
    public static partial int ForegroundGroup(int fd);

    [LibraryImport(C, EntryPoint = "getpgrp")]
    public static partial int ProcessGroup();

    [LibraryImport(C, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<byte> mode);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_Stat", SetLastError = true)]
    public static partial int Stat(byte[] path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_LStat", SetLastError = true)]
    public static partial int StatLink(byte[] path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FcntlGetFD")]
    public static partial int GetDescriptorFlags(nint fd);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FcntlSetIsNonBlocking")]
    public static partial int SetNonBlocking(nint fd, int on);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FAllocate")]
    public static partial int Reserve(nint fd, long offset, long length);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_GetWindowSize")]
    public static partial int GetWindowSize(nint fd, Span<ushort> size);

    [StructLayout(LayoutKind.Sequential)]
    public struct PollEntry(int fd, bool write)
    {
        public int Fd = fd;
        public short Events = (short)(write ? 4 : 1);
        public short ReturnedEvents;
    }

    /// <summary>The runtime's FileStatus struct. Its layout is private to the runtime; NativeLayoutTests fails if an update changes it.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Status
    {
        [FieldOffset(4)] public int Mode;
        [FieldOffset(8)] public uint Owner;
        [FieldOffset(16)] public long Size;
        [FieldOffset(40)] public long ModifiedSeconds;
        [FieldOffset(48)] public long ModifiedNanoseconds;
        [FieldOffset(56)] public long ChangedSeconds;
        [FieldOffset(64)] public long ChangedNanoseconds;
        [FieldOffset(88)] public long Device;
        [FieldOffset(104)] public long Inode;
    }
}
