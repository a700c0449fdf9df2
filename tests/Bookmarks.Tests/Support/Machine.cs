using System.Diagnostics;
using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Tests;

public sealed record Ran(int Status, string Out, string Err)
{
    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Asserts success, and returns stdout without its last newline.</summary>
    public string Ok()
    {
        Assert.True(Status == 0, $"exit status {Status}: {Err}{Out}");
        return Out.EndsWith('\n') ? Out[..^1] : Out;
    }

    /// <summary>Asserts a failure with one line on stderr that names the cause, and nothing on stdout.</summary>
    public void Fails(int status, string cause)
    {
        Assert.Contains(cause, Assert.Single(Err.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Equal((status, ""), (Status, Out));
    }
}

public static class Machine
{
    /// <summary>Only ever reached when something hangs.</summary>
    public const int HangMilliseconds = 30_000;

    public static string Repository { get; } =
        PathText.SelfAndAncestors(PathText.Tidy(AppContext.BaseDirectory)).First(dir => File.Exists(dir + "/Bookmarks.sln"));

    /// <summary>The folder of the published executable.</summary>
    public static string Published => File.Exists($"{Repository}/artifacts/bm/bm")
        ? $"{Repository}/artifacts/bm"
        : throw new InvalidOperationException("bm is not published; run tests/run.sh");

    /// <summary>A program of one of the packages that tests/prepare.sh installs from conda-forge.</summary>
    public static string FromConda(string package, string program) => $"{Repository}/artifacts/conda/{package}/bin/{program}" is var path && File.Exists(path)
        ? path
        : throw new InvalidOperationException($"{package} is not installed; run tests/run.sh");

    public static string Fixture(string name) => $"{Repository}/tests/Bookmarks.Tests/Fixtures/{name}";

    public static string Find(string program) =>
        SearchPath.Find(program) ?? throw new InvalidOperationException($"{program} is not installed; run tests/run.sh");

    public static Process Start(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? cwd = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = cwd ?? "/",
        };
        if (environment is not null)
        {
            start.Environment.Clear();
            foreach (var (name, value) in environment)
                start.Environment[name] = value;
            start.Environment["PWD"] = start.WorkingDirectory;
        }

        return Process.Start(start)!;
    }

    public static Ran Finish(Process process, string input = "", int milliseconds = HangMilliseconds)
    {
        using (process)
        {
            var (output, error) = (Drain(process.StandardOutput), Drain(process.StandardError));
            Files.Try(() =>
            {
                process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input));
                process.StandardInput.Close();
            });
            if (process.WaitForExit(milliseconds) && Task.WaitAll([output, error], HangMilliseconds))
                return new Ran(process.ExitCode, output.Result, error.Result);
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)} hangs, or left its output open");
        }
    }

    public static Ran Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    public static void Signal(int pid, string signal)
    {
        if (signal != "KILL")
        {
            Run("/bin/sh", "-c", $"kill -{signal} {pid}");
            return;
        }

        // Every test ends by killing something, so this signal starts no process. The target may have ended already.
        _ = Record.Exception(() =>
        {
            using var process = Process.GetProcessById(pid);
            process.Kill();
        });
    }

    public static bool IsRunning(int pid) => ReadOrEmpty($"/proc/{pid}/stat") is not "" and var stat && stat[stat.LastIndexOf(')') + 2] != 'Z';

    /// <summary>A process counts as a zombie once its first thread has ended. Its files stay open until the last one has.</summary>
    public static bool HasThreads(int pid) => ReadOrEmpty($"/proc/{pid}/status") is not "" and var status && !status.Contains("\nThreads:\t1\n");

    public static string ReadOrEmpty(string path)
    {
        var text = "";
        Files.Try(() =>
        {
            using var file = new StreamReader(new FileStream(Files.OpenUnlocked(path), FileAccess.Read), Encoding.Latin1, false);
            text = RawText.Decode(Encoding.Latin1.GetBytes(file.ReadToEnd()));
        });
        return text;
    }

    /// <summary>Every file below a folder as one text. A named pipe has no size, and opening it would wait.</summary>
    public static string ReadAll(string folder) =>
        string.Concat(Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Where(file => FileStamp.Of(file).Size > 0).Select(ReadOrEmpty));

    public static void Eventually(Func<bool> condition, Func<string> otherwise)
    {
        if (!Poll.Until(condition, HangMilliseconds))
            Assert.Fail(otherwise());
    }

    private static Task<string> Drain(StreamReader reader) => Task.Factory.StartNew(
        () =>
        {
            var bytes = new MemoryStream();
            reader.BaseStream.CopyTo(bytes);
            return RawText.Decode(bytes.ToArray());
        },
        TaskCreationOptions.LongRunning);
}

/// <summary>The trait of the tests that only <c>tests/run.sh --release</c> runs.</summary>
public static class Tier
{
    public const string Name = "Tier";
    public const string Release = "release";
}

/// <summary>A test that mounts, or acts as a second user. Without root it is reported as skipped, and under CI it fails.</summary>
public sealed class RootFactAttribute : FactAttribute
{
    public RootFactAttribute()
    {
        if (Environment.GetEnvironmentVariable("CI") is null && (ThisProcess.UserId != 0 || Machine.Run("unshare", "-m", "true").Status != 0))
            Skip = "needs root, for a mount namespace or a second user";
    }
}
