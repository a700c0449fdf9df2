using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>What only macOS offers.</summary>
internal static partial class Darwin
{
    private const int Preallocate = 42;
    private const uint AllocateAll = 0x4;
    private const uint AllocatePersist = 0x8;
    private const int FromPhysicalEnd = 3;
    private const uint AttributeGroups = 5;
    private const uint AllocatedSize = 0x4;
    private const int Kernel = 1;
    private const int ProcessArguments = 49;
    private const int MaterializeDatalessFiles = 3;
    private const int ThreadScope = 1;
    private const int PolicyOff = 1;

    public static void DisableCloudDownloadsOnThisThread() => _ = SetIoPolicy(MaterializeDatalessFiles, ThreadScope, PolicyOff);

    /// <summary>
    /// Preallocates until the file has that many bytes in total. The runtime's own call allocates space that is freed when the file is
    /// closed.
    /// </summary>
    public static void Reserve(int fd, long bytes)
    {
        if (Allocated(fd) is not { } allocated || allocated >= bytes)
            return;
        var request = new Allocation { Flags = AllocateAll | AllocatePersist, PositionMode = FromPhysicalEnd, Length = bytes - allocated };
        if (!TryPreallocate(fd, request))
            _ = Libc.Reserve(fd, 0, request.Length);
    }

    /// <summary>From KERN_PROCARGS2. Null if the process is gone or another user's.</summary>
    public static string[]? CommandLine(int pid)
    {
        ReadOnlySpan<int> name = [Kernel, ProcessArguments, pid];
        nuint size = 0;
        if (SystemControl(name, (uint)name.Length, null, ref size, 0, 0) != 0)
            return null;
        var block = new byte[size];
        if (SystemControl(name, (uint)name.Length, block, ref size, 0, 0) != 0 || size <= sizeof(int))
            return null;

        // The block holds argc, the executable's path, NULs for padding, the arguments, and then the environment.
        var texts = RawText.Decode(block.AsSpan(sizeof(int)..(int)size)).Split('\0');
        return [.. texts.Skip(1).SkipWhile(text => text == "").Take(BitConverter.ToInt32(block))];
    }

    private static bool TryPreallocate(int fd, Allocation request)
    {
        try
        {
            return Control(fd, Preallocate, ref request) == 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static long? Allocated(int fd)
    {
        // An attrlist: the number of groups, then the wanted attributes of anything, of a volume, a directory, a file and a fork.
        ReadOnlySpan<uint> wanted = [AttributeGroups, 0, 0, 0, AllocatedSize, 0];
        Span<byte> answer = stackalloc byte[sizeof(uint) + sizeof(long)];
        return GetAttributes(fd, wanted, answer, (nuint)answer.Length, 0) == 0 ? BitConverter.ToInt64(answer[sizeof(uint)..]) : null;
    }

    /// <summary>The system call stub behind fcntl. fcntl itself is variadic, and so cannot be called through P/Invoke on arm64.</summary>
    [LibraryImport("libSystem.dylib", EntryPoint = "__fcntl")]
    private static partial int Control(int fd, int command, ref Allocation allocation);

    [LibraryImport("libSystem.dylib", EntryPoint = "fgetattrlist")]
    private static partial int GetAttributes(int fd, ReadOnlySpan<uint> wanted, Span<byte> answer, nuint size, uint options);

    [LibraryImport("libSystem.dylib", EntryPoint = "setiopolicy_np")]
    private static partial int SetIoPolicy(int type, int scope, int policy);

    [LibraryImport("libSystem.dylib", EntryPoint = "sysctl")]
    private static partial int SystemControl(ReadOnlySpan<int> name, uint count, [Out] byte[]? value, ref nuint size, nint newValue, nuint newSize);

    /// <summary>An fstore_t.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private struct Allocation
    {
        [FieldOffset(0)] public uint Flags;
        [FieldOffset(4)] public int PositionMode;
        [FieldOffset(16)] public long Length;
    }
}
