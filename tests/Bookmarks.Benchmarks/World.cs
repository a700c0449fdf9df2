using System.Diagnostics;
using Bookmarks.Tests;

namespace Bookmarks.Benchmarks;

/// <summary>A scratch home with a generated tree of real directories, and the same history in zoxide and in bm.</summary>
internal sealed class World : IDisposable
{
    private static readonly string[] Common =
        "src tests docs lib api app web core utils config build scripts assets components services models internal cmd pkg data tools vendor examples Résumé 資料".Split(' ');

    private readonly string _published;
    private readonly string _tree;

    public World(string published, int size)
    {
        (_published, Home) = (published, Directory.CreateTempSubdirectory("bm-bench-").FullName);
        // A million directories would take 4 GB of a disk.
        _tree = size > 100_000 && Directory.Exists("/dev/shm") ? "/dev/shm/" + Path.GetFileName(Home) : Home + "/work";
        var (random, known) = (new Random(size), new HashSet<string>());
        var vocabulary = Enumerable.Range(0, 3000).Select(_ => Word(random)).ToArray();
        while (Paths.Count < size)
        {
            var parent = Paths.Count < 8 ? _tree : Paths[(int)(Math.Pow(random.NextDouble(), 2) * Paths.Count)];
            var (first, second) = (vocabulary[random.Next(vocabulary.Length)], vocabulary[random.Next(vocabulary.Length)]);
            var name = random.Next(10) switch
            {
                < 3 => Common[random.Next(Common.Length)],
                < 5 => first,
                < 8 => $"{first}-{second}",
                8 => $"{first}{char.ToUpperInvariant(second[0])}{second[1..]}",
                _ => $"{first}_{random.Next(2030)}",
            };
            if (parent.Count('/') < 10 && known.Add($"{parent}/{name}"))
                Paths.Add(Directory.CreateDirectory($"{parent}/{name}").FullName);
        }

        WriteZoxideDatabase(random);
        Directory.CreateDirectory(Home + "/.local/share/fish/generated_completions");
        Run("bm", "setup", "--no-modify-rc");
        ImportMilliseconds = Time(() => Run("bm", "import", "zoxide"));
    }

    public string Home { get; }

    public List<string> Paths { get; } = [];

    public double ImportMilliseconds { get; }

    public static double Time(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public static double Percentile(IEnumerable<double> samples, double share) => samples.Order().ToList() is var sorted ? sorted[(int)(share * (sorted.Count - 1))] : 0;

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program == "bm" ? _published + "/bm" : program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Home,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("XDG_", StringComparison.Ordinal) || name.StartsWith("BM_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(name);
        (start.Environment["HOME"], start.Environment["PATH"], start.Environment["TERM"]) = (Home, $"{_published}:{start.Environment["PATH"]}", "xterm");
        // Otherwise zoxide would age most of the history away at its first write.
        start.Environment["_ZO_MAXAGE"] = "2000000000";
        return Process.Start(start)!;
    }

    public string Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)}: {error}");
    }

    public void Dispose()
    {
        Run("bm", "daemon", "stop");
        Run("rm", "-rf", _tree, Home);
    }

    private static string Word(Random random) =>
        string.Concat(Enumerable.Range(0, random.Next(2, 5)).Select(_ => $"{"bcdfghklmnprrssttvw"[random.Next(19)]}{"aeeiou"[random.Next(6)]}"));

    private void WriteZoxideDatabase(Random random)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var records = Paths.Select(path => (path, Math.Min(500, 1 / Math.Max(0.001, random.NextDouble())), now - random.Next(80 * 86_400)));
        File.WriteAllBytes(Directory.CreateDirectory(Home + "/.local/share/zoxide").FullName + "/db.zo", ZoxideDatabase.Of([.. records]));
    }
}
