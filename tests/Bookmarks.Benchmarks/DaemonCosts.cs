using System.Text;

namespace Bookmarks.Benchmarks;

/// <summary>What the daemon costs in time and memory, for a history of one size.</summary>
internal sealed class DaemonCosts(World world, bool soak)
{
    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly Random _random = new(1);

    public void Run()
    {
        var size = world.Paths.Count;
        Console.WriteLine($"\n{size:n0} directories");
        Report.Line("import", $"{world.ImportMilliseconds:0} ms");
        var word = Path.GetFileName(world.Paths[size / 2]);
        Report.Times("first jump, no daemon", [.. Enumerable.Range(0, 5).Select(_ =>
        {
            world.Run("bm", "daemon", "stop");
            return World.Time(() => world.Run("bm", "jump", word));
        })]);

        using var daemon = new DaemonProbe(world);
        daemon.Call("status", new { discover = true });
        var count = size > 100_000 ? 200 : size > 1000 ? 1000 : 5000;
        Report.Times("empty round trip", daemon.Time(count, () => DaemonProbe.Request("ping", new { })));
        Report.Times("query, 3 to 6 letters", daemon.Time(count, () => Query(string.Concat(Name(3).Take(_random.Next(3, 7))))));
        Report.Times("query, one letter", daemon.Time(count, () => Query($"{"aeiorst"[_random.Next(7)]}")));
        Report.Times("query, two words", daemon.Time(count, () => Query(SomePath().Split('/')[^2..])));
        Report.Times("query, typo", daemon.Time(count / 2, () => Query(Mistyped(Name(7)))));
        Report.Times("query, no match", daemon.Time(count / 2, () => Query(Name(5) + "qzxqz")));
        Report.Times("jump, recorded", daemon.Time(count, () => DaemonProbe.Request("jump", new { words = new[] { Name(3)[..3] }, cwd = world.Home })));
        Report.Times("picker keystroke, drawn", Keystrokes());
        Report.Times("preview keystroke", PreviewKeystrokes(daemon));
        Report.Line("resident", $"{daemon.ResidentMegabytes():0.0} MB");

        if (size == 1000 && soak)
        {
            daemon.Time(1_000_000, () => Query(Name(3)[..3]));
            Report.Line("resident after 1,000,000 more", $"{daemon.ResidentMegabytes():0.0} MB");
        }

        Report.Line("CPU in 3 idle seconds", $"{daemon.IdleCpuMilliseconds():0.00} ms");
        world.Run("kill", "-STOP", $"{daemon.Pid}");
        Report.Line("jump, daemon frozen", $"{World.Time(() => world.Run("bm", "jump", word)):0} ms");
        world.Run("kill", "-CONT", $"{daemon.Pid}");
    }

    private static string Mistyped(string name) => $"{name[..2]}{name[3]}{name[2]}{name[4..]}";

    private string SomePath() => world.Paths[_random.Next(8, world.Paths.Count)];

    private string Name(int least) => Path.GetFileName(SomePath()) is var name && name.Length >= least ? name : Name(least);

    private byte[] Query(params string[] words) => DaemonProbe.Request("query", new { words, cwd = world.Home, mustMatch = true });

    /// <summary>What zsh asks the daemon at each of the first letters of a jump.</summary>
    private List<double> PreviewKeystrokes(DaemonProbe daemon)
    {
        const int Letters = 6;
        var typed = new Queue<string>(Enumerable.Range(0, 100).Select(_ => Name(Letters)).SelectMany(name => Enumerable.Range(1, Letters).Select(length => name[..length])));
        return daemon.Time(typed.Count, () => DaemonProbe.Request("shell.preview", new { words = new[] { typed.Dequeue() }, cwd = world.Home }));
    }

    /// <summary>From writing a key to a real terminal until the frame that shows it has been read back.</summary>
    private List<double> Keystrokes()
    {
        using var picker = world.Start("script", "-qec", "stty cols 120 rows 30; exec bm pick", "/dev/null");
        void Press(string key, string query)
        {
            picker.StandardInput.Write(key);
            var screen = "";
            while (!Shows(screen, query))
            {
                var read = picker.StandardOutput.BaseStream.Read(_buffer);
                screen += read > 0 ? Encoding.UTF8.GetString(_buffer, 0, read) : throw new IOException("the picker ended");
            }
        }

        static bool Shows(string screen, string query) =>
            screen.LastIndexOf($"> \e[0m{query}\e[K", StringComparison.Ordinal) is >= 0 and var at && screen[at..].Contains("\e[?25h");

        var samples = new List<double>();
        Press("", "");
        for (var round = 0; round < 40; round++)
        {
            // Every other round leaves letters out, which only the loose search can answer.
            var typed = string.Concat(Name(8).Where((c, i) => char.IsAsciiLetter(c) && (round % 2 == 0 || i % 2 == 0)).Take(6));
            samples.AddRange(typed.Select((key, i) => World.Time(() => Press($"{key}", typed[..(i + 1)]))));
            samples.Add(World.Time(() => Press("\u0015", "")));
        }

        picker.StandardInput.Write('\u0003');
        picker.WaitForExit();
        return samples;
    }
}
