using System.Runtime.InteropServices;

namespace Bookmarks.Platform;

/// <summary>The limits that ulimit sets. Only Linux counts reserved addresses and threads against them.</summary>
public static unsafe class ResourceLimits
{
    /// <summary>RLIMIT_NPROC.</summary>
    private const int Threads = 6;

    /// <summary>RLIMIT_AS.</summary>
    private const int AddressSpace = 9;

    /// <summary>M_ARENA_MAX.</summary>
    private const int MostArenas = -8;

    /// <summary>The runtime reserves half of the address space for its heap, and each of a daemon's threads needs a stack.</summary>
    private const ulong DaemonBytes = 1400UL << 20;

    private const ulong DaemonThreads = 128;

    /// <summary>The ulimit option that leaves too little room for a daemon, which would inherit the limit; null if none does.</summary>
    public static string? TooLowForDaemon =>
        Limit(AddressSpace) < DaemonBytes ? "ulimit -v" : Limit(Threads) < DaemonThreads ? "ulimit -u" : null;

    /// <summary>If the address space is limited, stops glibc from reserving 64 MB of it for each thread. Call before any thread starts.</summary>
    public static void SpareAddressSpace()
    {
        // The function is looked up, because musl lacks it.
        if (Limit(AddressSpace) != ulong.MaxValue && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out var mallopt))
            _ = ((delegate* unmanaged<int, int, int>)mallopt)(MostArenas, 1);
    }

    private static ulong Limit(int resource)
    {
        var limits = stackalloc ulong[2];
        return OperatingSystem.IsLinux() && Libc.GetLimit(resource, limits) == 0 ? limits[0] : ulong.MaxValue;
    }
}
