using System.Runtime.InteropServices;

namespace Bookmarks.Platform;

/// <summary>Runs a walk on a thread of its own, which can be left behind if the disk hangs.</summary>
public static partial class ScanThread
{
    /// <summary>Not the lowest, because the garbage collector waits for every thread.</summary>
    private const int Niceness = 10;

    private const int DarwinThread = 3;
    private const int DarwinBackground = 0x1000;
    private const int DarwinDownloadPolicy = 3;
    private const int DarwinThreadScope = 1;
    private const int DarwinOff = 1;

    /// <param name="isUrgent">Whether someone is waiting. If not, it gives way to all other work.</param>
    public static Task Start(Action scan, bool isUrgent) => Task.Factory.StartNew(
        () =>
        {
            // Listing a folder that is only in iCloud would download it.
            if (OperatingSystem.IsMacOS())
                _ = SetIoPolicy(DarwinDownloadPolicy, DarwinThreadScope, DarwinOff);
            if (!isUrgent)
                GiveWay();
            scan();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static void GiveWay()
    {
        if (OperatingSystem.IsLinux())
            LinuxFolders.SetNiceness(Niceness);
        else if (OperatingSystem.IsMacOS())
            _ = SetPriority(DarwinThread, 0, DarwinBackground);
        else
            Thread.CurrentThread.Priority = ThreadPriority.Lowest;
    }

    [LibraryImport("libSystem", EntryPoint = "setiopolicy_np")]
    private static partial int SetIoPolicy(int type, int scope, int policy);

    [LibraryImport("libSystem", EntryPoint = "setpriority")]
    private static partial int SetPriority(int which, uint who, int priority);
}
