namespace Bookmarks.Platform;

/// <summary>Runs scans on a thread of their own, which can be abandoned if the disk hangs.</summary>
public static class ScanThread
{
    /// <param name="work">Is told whether it has its own thread. If a limit on threads or memory allows no more, it runs on the caller's.</param>
    public static void Start(Action<bool> work)
    {
        try
        {
            new Thread(() => Run(work, hasOwnThread: true)) { IsBackground = true, Name = "scanner" }.Start();
        }
        catch (OutOfMemoryException)
        {
            Run(work, hasOwnThread: false);
        }
    }

    private static void Run(Action<bool> work, bool hasOwnThread)
    {
        // Listing a folder that is only in iCloud would download it.
        if (OperatingSystem.IsMacOS())
            Darwin.DisableCloudDownloadsOnThisThread();
        work(hasOwnThread);
    }
}
