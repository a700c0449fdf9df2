using System.Collections;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Bookmarks.Platform;

public static class Processes
{
    private const int NoSuchProcess = 3;
    private const int Terminate = 15;
    private const int WindowChanged = 28;

    /// <summary>Starts this executable again with no input or output, and returns a test for whether that process has ended.</summary>
    public static unsafe Func<bool> StartSelf(string[] arguments, IReadOnlyDictionary<string, string> variables)
    {
        if (OperatingSystem.IsWindows())
        {
            Kernel32.KeepStandardHandlesPrivate();
            var start = new ProcessStartInfo(ThisProcess.Executable, arguments) { CreateNoWindow = true, RedirectStandardOutput = true, RedirectStandardError = true };
            foreach (var (name, value) in variables)
                start.Environment[name] = value;
            var process = Process.Start(start)!;
            return () => process.HasExited;
        }

        // Not Process.Start, which changes the terminal's mode and would do so under a picker or a line editor.
        var environment = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(e => (string)e.Key, e => (string?)e.Value);
        foreach (var (name, value) in variables)
            environment[name] = value;

        // Before it starts, because a runtime that is not native code keeps copies of the three standard descriptors.
        var actions = stackalloc long[32];
        _ = Libc.NewSpawnActions(actions);
        for (var fd = 0; fd <= 2; fd++)
            _ = Libc.OpenOnSpawn(actions, fd, "/dev/null", Libc.ReadWrite, 0);
        var error = Libc.Spawn(out var pid, ThisProcess.Executable, actions, 0, ["bm", .. arguments, null], [.. environment.Select(e => $"{e.Key}={e.Value}"), null]);
        _ = Libc.FreeSpawnActions(actions);
        return error == 0 ? () => Libc.Wait(pid, out _, 1) != 0 : throw new IOException($"{ThisProcess.Executable}: {Marshal.GetPInvokeErrorMessage(error)}");
    }

    /// <summary>Lets go of the terminal, the directory and every other descriptor that this process inherited.</summary>
    public static void Detach()
    {
        Directory.SetCurrentDirectory(Path.GetPathRoot(Environment.ProcessPath)!);
        if (OperatingSystem.IsWindows())
            return;

        _ = Libc.NewSession();
        Libc.SetSignal(Terminate, 0);

        // What the runtime opened itself is marked close-on-exec; what came through an exec cannot be.
        foreach (var name in Directory.GetFileSystemEntries(OperatingSystem.IsLinux() ? "/proc/self/fd" : "/dev/fd"))
        {
            if (int.TryParse(Path.GetFileName(name), out var fd) && fd > 2 && Libc.GetDescriptorFlags(fd) == 0)
                _ = Libc.Close(fd);
        }
    }

    /// <summary>Huge pages would round each part of a small heap up to 2 MB.</summary>
    public static void StaySmall()
    {
        if (OperatingSystem.IsLinux())
            Linux.RefuseHugePages();
    }

    public static bool IsAlive(int pid)
    {
        if (!OperatingSystem.IsWindows())
            return pid > 0 && (Libc.Kill(pid, 0) == 0 || Libc.Errno != NoSuchProcess);
        return Array.Exists(Process.GetProcesses(), process => process.Id == pid);
    }

    /// <summary>Asks a daemon to look at its socket. The signal is harmless should the number be another process's by now.</summary>
    public static void Nudge(int pid)
    {
        if (!OperatingSystem.IsWindows() && pid > 0)
            _ = Libc.Kill(pid, WindowChanged);
    }

    public static IDisposable? OnNudge(Action action) => OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => action());
}
