using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The limits that ulimit and nice set. Only Linux counts reserved addresses and threads against them.</summary>
public static unsafe partial class ResourceLimits
{
    /// <summary>RLIMIT_FSIZE.</summary>
    private const int FileSize = 1;

    /// <summary>RLIMIT_NPROC.</summary>
    private const int Threads = 6;

    /// <summary>RLIMIT_NOFILE.</summary>
    private const int OpenFiles = 7;

    /// <summary>RLIMIT_AS.</summary>
    private const int AddressSpace = 9;

    /// <summary>PRIO_PROCESS.</summary>
    private const int OfProcess = 0;

    /// <summary>M_ARENA_MAX.</summary>
    private const int MostArenas = -8;

    /// <summary>SIGXFSZ, and SIG_IGN.</summary>
    private const int FileTooLarge = 25, Ignore = 1;

    /// <summary>The setting that is too low for a daemon, which would inherit it; null if none is.</summary>
    public static string? TooLowForDaemon =>
        IsNicerThanShell ? "nice priority" : Array.Find(DaemonNeeds, need => Limit(need.Resource) < need.Least).Option;

    /// <summary>In bytes. It also holds for a file in memory.</summary>
    public static ulong LargestFile => Limit(FileSize);

    private static (int Resource, ulong Least, string Option)[] DaemonNeeds =>
    [
        // The runtime reserves half of the address space for its heap, and each of a daemon's threads needs a stack.
        (AddressSpace, 1400UL << 20, "ulimit -v"),
        (Threads, 128, "ulimit -u"),
        (FileSize, 256UL << 20, "ulimit -f"),
        (OpenFiles, 128, "ulimit -n"),
    ];

    /// <summary>The shell will use the daemon too, and only root could raise its priority again.</summary>
    private static bool IsNicerThanShell =>
        new SessionId(ThisProcess.Variable("BM_SESSION")).ProcessId is { } shell && NiceValue(Environment.ProcessId) > NiceValue(shell);

    /// <summary>Whether that process runs at a lower priority than this one.</summary>
    public static bool IsNicer(int pid) => NiceValue(pid) > NiceValue(Environment.ProcessId);

    /// <summary>Makes a write beyond <see cref="LargestFile"/> fail, where by default it would end the process.</summary>
    public static void SurviveLargeWrites()
    {
        if (LargestFile != ulong.MaxValue)
            Libc.SetSignal(FileTooLarge, Ignore);
    }

    /// <summary>If the address space is limited, stops glibc from reserving 64 MB of it for each thread. Call before any thread starts.</summary>
    public static void SpareAddressSpace()
    {
        // The function is looked up, because musl lacks it.
        if (Limit(AddressSpace) != ulong.MaxValue && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out var mallopt))
            _ = ((delegate* unmanaged<int, int, int>)mallopt)(MostArenas, 1);
    }

    /// <summary>Null if there is no such process, and on other systems than Linux.</summary>
    private static int? NiceValue(int pid)
    {
        if (!OperatingSystem.IsLinux() || pid <= 0)
            return null;
        var nice = GetPriority(OfProcess, pid);
        return Marshal.GetLastPInvokeError() == 0 ? nice : null;
    }

    [LibraryImport("libc", EntryPoint = "getpriority", SetLastError = true)]
    private static partial int GetPriority(int which, int who);

    private static ulong Limit(int resource)
    {
        var limits = stackalloc ulong[2];
        return OperatingSystem.IsLinux() && Libc.GetLimit(resource, limits) == 0 ? limits[0] : ulong.MaxValue;
    }
}
