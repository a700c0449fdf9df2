namespace Bookmarks.Platform;

/// <summary>Runs a scan on its own thread, which can be abandoned if the disk hangs.</summary>
public static class ScanThread
{
    /// <summary>Not the lowest priority, because a garbage collection has to wait until this thread can be suspended.</summary>
    private const int Niceness = 10;

    /// <summary>PRIO_PROCESS, which on Linux sets the nice value of one thread.</summary>
    private const int LinuxThread = 0;

    private const int DarwinThread = 3;
    private const int DarwinBackground = 0x1000;

    /// <param name="isUrgent">If false, the thread runs at low priority.</param>
    /// <remarks>If a limit on threads or memory allows no more threads, the scan runs on the caller's.</remarks>
    public static Task Start(Action scan, bool isUrgent)
    {
        try
        {
            return Task.Factory.StartNew(() => Run(scan, isUrgent), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (TaskSchedulerException)
        {
            Run(scan, isUrgent: true);
            return Task.CompletedTask;
        }
    }

    private static void Run(Action scan, bool isUrgent)
    {
        // Listing a folder that is only in iCloud would download it.
        if (OperatingSystem.IsMacOS())
            Darwin.DisableCloudDownloadsOnThisThread();
        if (!isUrgent)
            LowerPriority();
        scan();
    }

    private static void LowerPriority()
    {
        if (OperatingSystem.IsLinux())
            _ = Libc.SetPriority(LinuxThread, 0, Niceness);
        else if (OperatingSystem.IsMacOS())
            _ = Libc.SetPriority(DarwinThread, 0, DarwinBackground);
        else
            Thread.CurrentThread.Priority = ThreadPriority.Lowest;
    }
}
