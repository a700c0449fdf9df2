using System.ComponentModel;
using System.Diagnostics;

namespace Bookmarks.PowerShell;

/// <summary>Starts the daemon for the preview, at most once for each line. It does not wait, so the preview appears at a later key.</summary>
internal sealed class DaemonStarter(BmProgram program)
{
    private int _hasTried;

    public void Allow() => Volatile.Write(ref _hasTried, 0);

    public void Start()
    {
        if (Interlocked.Exchange(ref _hasTried, 1) == 0 && program.Find() is { } bm)
            Task.Run(() => Run(bm));
    }

    /// <summary>A completion starts the daemon if one may run. Unlike 'bm daemon start', it leaves messages for a command whose output is seen.</summary>
    private static void Run(string bm)
    {
        // With all three redirected, .NET leaves the terminal's mode alone.
        var start = new ProcessStartInfo(bm)
        {
            ArgumentList = { "complete", "powershell", "path", "p " },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            process.StandardOutput.ReadToEnd();
        }
        catch (Win32Exception)
        {
            // The jump will say why bm cannot run.
        }
    }
}
