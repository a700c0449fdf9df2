using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

public static class Processes
{
    private const int NoSuchProcess = 3;
    private const int Interrupt = 2;
    private const int Terminate = 15;
    private const int WindowChanged = 28;
    private const int NoHang = 1;

    /// <summary>Starts this executable again with no input or output, and returns a test for whether that process has ended.</summary>
    /// <param name="arguments">Words that need no quotes.</param>
    /// <param name="variables">Changes to the environment; null removes a variable.</param>
    public static Func<bool> StartSelf(string[] arguments, IReadOnlyDictionary<string, string?> variables) =>
        OperatingSystem.IsWindows() ? StartOnWindows(arguments, variables) : Spawn(arguments, variables);

    /// <summary>
    /// Starts this executable afresh in the same process, with these variables. It returns only if they are set already, or if that is
    /// not possible, as on Windows.
    /// </summary>
    public static void RestartWith(string[] arguments, IReadOnlyDictionary<string, string?> variables)
    {
        var areSet = variables.All(variable => ThisProcess.Variable(variable.Key) == variable.Value);
        if (!areSet && !OperatingSystem.IsWindows())
            _ = Libc.Execute(ThisProcess.Executable, ["bm", .. arguments, null], EnvironmentWith(variables));
    }

    /// <summary>Runs a command line of the user's, such as $EDITOR, on this terminal. The argument reaches it as data.</summary>
    /// <returns>Whether it succeeded.</returns>
    public static bool RunCommandLine(string command, string argument)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command} \"%BM_ARGUMENT%\"\"") { Environment = { ["BM_ARGUMENT"] = argument } }
            : new ProcessStartInfo("/bin/sh", ["-c", command + " \"$1\"", "sh", argument]);
        using var process = Process.Start(start)!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    /// <summary>Runs a program with no input and this HOME, and returns its stdout. Null if it cannot start, or has not ended within three seconds.</summary>
    public static string? OutputOf(string program, string[] arguments, string home)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["HOME"] = home;
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            process.BeginErrorReadLine();
            var output = process.StandardOutput.ReadToEndAsync();
            if (output.Wait(TimeSpan.FromSeconds(3)))
                return output.Result;
            process.Kill();
            return null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>
    /// Does what Ctrl-C does outside raw mode: it interrupts the whole foreground job. A shell stops its function or loop only if
    /// the command has died of the signal, so this process does not handle it.
    /// </summary>
    /// <param name="shell">If this is the parent, it gets the signal too. fish takes no notice of one that ends the first command of a pipe.</param>
    public static void InterruptForeground(int? shell)
    {
        if (OperatingSystem.IsWindows())
        {
            _ = Kernel32.GenerateConsoleCtrlEvent(Kernel32.ControlC, processGroup: 0);
            return;
        }

        Libc.SetSignal(Interrupt, 0);
        if (shell == Libc.ParentId())
            _ = Libc.Kill(Libc.ParentId(), Interrupt);
        _ = Libc.Kill(0, Interrupt);
    }

    /// <summary>Detaches from the terminal, leaves the working directory, and closes inherited descriptors other than the standard three.</summary>
    public static void Detach()
    {
        Directory.SetCurrentDirectory(Path.GetPathRoot(Environment.ProcessPath)!);
        if (OperatingSystem.IsWindows())
            return;

        _ = Libc.NewSession();
        Libc.SetSignal(Terminate, 0);

        // Close only descriptors without close-on-exec. An inherited one never has that flag, and the runtime's own always do.
        foreach (var name in Directory.GetFileSystemEntries(OperatingSystem.IsLinux() ? "/proc/self/fd" : "/dev/fd"))
        {
            if (int.TryParse(Path.GetFileName(name), out var fd) && fd > 2 && Libc.GetDescriptorFlags(fd) == 0)
                _ = Libc.Close(fd);
        }
    }

    /// <summary>Huge pages would round each part of a small heap up to 2 MB.</summary>
    public static void DisableHugePages()
    {
        if (OperatingSystem.IsLinux())
            Linux.DisableHugePages();
    }

    public static bool IsAlive(int pid)
    {
        if (!OperatingSystem.IsWindows())
            return pid > 0 && (Libc.Kill(pid, 0) == 0 || Libc.Errno != NoSuchProcess);
        try
        {
            Process.GetProcessById(pid).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The program's name and its arguments. Null if the system does not tell, as on Windows.</summary>
    public static string[]? CommandLine(int pid) =>
        OperatingSystem.IsLinux() ? Linux.CommandLine(pid) : OperatingSystem.IsMacOS() ? Darwin.CommandLine(pid) : null;

    /// <summary>Whether the process holds a file as a shell holds its script: only to read, and closed on exec. Only Linux tells.</summary>
    public static bool ReadsPrivateFile(int pid) => OperatingSystem.IsLinux() && Linux.ReadsPrivateFile(pid);

    /// <summary>False for a process in a container or another mount namespace, to which the same path may be another directory.</summary>
    public static bool SeesOurMounts(int pid) => !OperatingSystem.IsLinux() || Linux.SharesMountNamespace(pid);

    /// <summary>Whether this process has the mounts of process 1, as a shell on the host does.</summary>
    public static bool HasMountsOfInit() => !OperatingSystem.IsLinux() || Linux.HasMountsOfInit();

    /// <summary>
    /// Asks a daemon to recreate its socket if that is missing. The signal is SIGWINCH, which is harmless if the pid has been reused.
    /// </summary>
    public static void SignalRebind(int pid)
    {
        if (!OperatingSystem.IsWindows() && pid > 0)
            _ = Libc.Kill(pid, WindowChanged);
    }

    public static IDisposable? OnRebindSignal(Action action) =>
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => action());

    /// <summary>Process.Start would pass on every inheritable handle, and a caller that captures output would wait for the daemon to end.</summary>
    private static Func<bool> StartOnWindows(string[] arguments, IReadOnlyDictionary<string, string?> variables)
    {
        var line = $"\"{PathText.ToNative(ThisProcess.Executable)}\" {string.Join(' ', arguments)}";
        var process = Kernel32.StartWithoutHandles(line, EnvironmentWith(variables).OfType<string>());
        return () => Kernel32.WaitForSingleObject(process, milliseconds: 0) != Kernel32.WaitTimedOut;
    }

    /// <summary>This process's environment with these changes, as the null-terminated list that exec takes.</summary>
    private static string?[] EnvironmentWith(IReadOnlyDictionary<string, string?> variables)
    {
        var environment = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(e => (string)e.Key, e => (string?)e.Value);
        foreach (var (name, value) in variables)
            environment[name] = value;
        return [.. environment.Where(e => e.Value is not null).Select(e => $"{e.Key}={e.Value}"), null];
    }

    /// <summary>Uses posix_spawn, because Process.Start changes the terminal's mode, which would disturb a picker or a line editor.</summary>
    private static unsafe Func<bool> Spawn(string[] arguments, IReadOnlyDictionary<string, string?> variables)
    {
        // Redirect the standard descriptors before the child starts. A JIT runtime duplicates them at start-up, so the child could not
        // close them itself.
        var actions = stackalloc long[32];
        _ = Libc.NewSpawnActions(actions);
        for (var fd = 0; fd <= 2; fd++)
            _ = Libc.OpenOnSpawn(actions, fd, "/dev/null", Libc.ReadWrite, 0);
        var error = Libc.Spawn(out var pid, ThisProcess.Executable, actions, 0, ["bm", .. arguments, null], EnvironmentWith(variables));
        _ = Libc.FreeSpawnActions(actions);

        if (error != 0)
            throw new IOException($"{ThisProcess.Executable}: {Marshal.GetPInvokeErrorMessage(error)}");
        return () => Libc.Wait(pid, out _, NoHang) != 0;
    }
}
