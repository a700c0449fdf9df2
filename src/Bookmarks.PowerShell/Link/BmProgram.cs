using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Bookmarks.PowerShell;

internal sealed record Ran(int Status, string Output);

/// <summary>Runs bm, whose output is UTF-8 whatever the console's encoding.</summary>
internal sealed class BmProgram(Session session)
{
    public const int CannotRun = 126;
    public const int NotFound = 127;

    public bool IsPrivate => session.AsksInPrivate;

    /// <summary>Of the current jump. If the daemon answers late, bm sends the same token, and the jump counts once.</summary>
    public string Token { get; private set; } = "";

    private string Name => session.Setting("exe", "bm");

    /// <summary>
    /// The path of bm, from the shim or else from PATH. PATH is searched here, because
    /// .NET would also try the current directory, and PowerShell a function of that name.
    /// </summary>
    public string? Find()
    {
        if (Path.IsPathFullyQualified(Name) && File.Exists(Name))
            return Name;

        var file = OperatingSystem.IsWindows() ? "bm.exe" : "bm";
        return Folders.SearchPath().ConvertAll(folder => Path.Combine(folder, file)).Find(File.Exists);
    }

    public void RenewToken() => Token = Stopwatch.GetTimestamp().ToString(CultureInfo.InvariantCulture);

    public static void SayNotFound() => Console.Error.WriteLine($"bm: not found; install it again, or take its block out of your profile");

    /// <summary>Lets bm say, once, which names and keys clash.</summary>
    public void ReportClashes()
    {
        if (Find() is not null)
            Capture(["notice"]);
    }

    /// <summary>Captures stdout. bm's stderr goes to the terminal.</summary>
    public Ran Capture(List<string> arguments) => Run(arguments, quiet: false, asCd: false);

    /// <param name="asCd">The jump replaces a cd that would fail.</param>
    public Ran CaptureQuietly(List<string> arguments, bool asCd = false) => Run(arguments, quiet: true, asCd);

    private Ran Run(List<string> arguments, bool quiet, bool asCd)
    {
        if (Find() is not { } file)
        {
            if (!quiet)
                SayNotFound();
            return new Ran(NotFound, "");
        }

        // With all three redirected, .NET leaves the terminal's mode alone, and keys typed during a Tab arrive intact.
        var start = new ProcessStartInfo(file)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = quiet,
            RedirectStandardInput = quiet,
            StandardOutputEncoding = Encoding.UTF8,
            WorkingDirectory = Directory.Exists(session.Last) ? session.Last : "",
        };
        arguments.ForEach(start.ArgumentList.Add);
        SetVariables(start.Environment, asCd);
        try
        {
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Ran(process.ExitCode, output);
        }
        catch (Win32Exception e)
        {
            if (!quiet)
                Console.Error.WriteLine($"bm: cannot run: {Name}; {new Win32Exception(e.NativeErrorCode).Message}");
            return new Ran(CannotRun, "");
        }
    }

    private void SetVariables(IDictionary<string, string?> variables, bool asCd)
    {
        variables["PWD"] = session.Last;
        variables["OLDPWD"] = session.Previous;
        variables["BM_SESSION"] = session.Id;
        variables["BM_SHIM"] = "encoded";
        variables["BM_SHIM_VERSION"] = JumpRequest.ShimVersion;
        variables["BM_TOKEN"] = Token;
        // bm reads BM_QUIET as "this jump replaces a failed cd", so a value from the user's environment must not reach it.
        variables["BM_QUIET"] = asCd ? "yes" : "";
        variables["BM_IN_SCRIPT"] = session.IsInScript ? "yes" : "";
        if (IsPrivate)
            variables["BM_PRIVATE"] = "1";
    }
}
