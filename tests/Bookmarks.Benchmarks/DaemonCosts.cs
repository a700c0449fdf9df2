using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bookmarks.Benchmarks;

/// <summary>What the daemon costs in time and memory, measured from outside, over its socket.</summary>
internal sealed class DaemonCosts(World world, bool soak) : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly Random _random = new(1);
    private int _pid;

    public static void Run(World world, bool soak)
    {
        using var costs = new DaemonCosts(world, soak);
        costs.Measure();
    }

    public void Dispose() => _socket.Dispose();

    private static void Report(string what, string figure) => Console.WriteLine($"  {what,-34} {figure}");

    private static void Report(string what, List<double> samples) =>
        Report(what, $"median {World.Percentile(samples, 0.5):0.000} ms, p99 {World.Percentile(samples, 0.99):0.000} ms");

    private void Measure()
    {
        var size = world.Paths.Count;
        Console.WriteLine($"\n{size:n0} directories");
        Report("import", $"{world.ImportMilliseconds:0} ms");
        var word = Path.GetFileName(world.Paths[size / 2]);
        Report("first jump, no daemon", [.. Enumerable.Range(0, 5).Select(_ =>
        {
            world.Run("bm", "daemon", "stop");
            return World.Time(() => world.Run("bm", "jump", word));
        })]);

        var status = JsonNode.Parse(world.Run("bm", "daemon", "status", "--json"))!;
        _pid = (int)status["pid"]!;
        _socket.Connect(new UnixDomainSocketEndPoint((string)status["socket"]!));
        var count = size > 100_000 ? 200 : size > 1000 ? 1000 : 5000;
        Report("empty round trip", Time(count, () => Request("ping", new { })));
        Report("query, 3 to 6 letters", Time(count, () => Query(Name(3) is var name ? name[..Math.Min(name.Length, _random.Next(3, 7))] : "")));
        Report("query, one letter", Time(count, () => Query($"{"aeiorst"[_random.Next(7)]}")));
        Report("query, two words", Time(count, () => Query(SomePath().Split('/')[^2..])));
        Report("query, typo", Time(count / 2, () => Query(Name(7) is var name ? $"{name[..2]}{name[3]}{name[2]}{name[4..]}" : "")));
        Report("query, no match", Time(count / 2, () => Query(Name(5) + "qzxqz")));
        Report("jump, recorded", Time(count, () => Request("jump", new { words = new[] { Name(3)[..3] }, cwd = world.Home })));
        Report("picker keystroke, drawn", Keystrokes());
        Report("resident", Resident());

        if (size == 1000 && soak)
        {
            Time(1_000_000, () => Query(Name(3)[..3]));
            Report("resident after 1,000,000 more", Resident());
        }

        Thread.Sleep(3000);
        var before = CpuNanoseconds();
        Thread.Sleep(3000);
        Report("CPU in 3 idle seconds", $"{CpuNanoseconds().Sum(thread => thread.Value - before.GetValueOrDefault(thread.Key)) / 1e6:0.00} ms");

        world.Run("kill", "-STOP", $"{_pid}");
        Report("jump, daemon frozen", $"{World.Time(() => world.Run("bm", "jump", word)):0} ms");
        world.Run("kill", "-CONT", $"{_pid}");
    }

    private string SomePath() => world.Paths[_random.Next(8, world.Paths.Count)];

    private string Name(int least) => Path.GetFileName(SomePath()) is var name && name.Length >= least ? name : Name(least);

    private byte[] Query(params string[] words) => Request("query", new { words, cwd = world.Home, mustMatch = true });

    private static byte[] Request(string method, object parameters) =>
        [.. JsonSerializer.SerializeToUtf8Bytes(new { jsonrpc = "2.0", id = 1, method, @params = parameters }), (byte)'\n'];

    private List<double> Time(int count, Func<byte[]> next) => [.. Enumerable.Range(0, count).Select(_ => next()).Select(request => World.Time(() =>
    {
        _socket.Send(request);
        while (_buffer[_socket.Receive(_buffer) - 1] != '\n')
        {
        }
    }))];

    /// <summary>From writing a key to a real terminal until the frame that shows it has been read back.</summary>
    private List<double> Keystrokes()
    {
        using var picker = world.Start("script", "-qec", "stty cols 120 rows 30; exec bm pick", "/dev/null");
        void Press(string key, string query)
        {
            picker.StandardInput.Write(key);
            for (var screen = ""; screen.LastIndexOf($"> \e[0m{query}\e[K", StringComparison.Ordinal) is var at && (at < 0 || !screen[at..].Contains("\e[?25h"));)
                screen += Encoding.UTF8.GetString(_buffer, 0, picker.StandardOutput.BaseStream.Read(_buffer) is > 0 and var read ? read : throw new IOException("the picker ended"));
        }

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

    private string Resident() => $"{int.Parse(File.ReadLines($"/proc/{_pid}/status").First(line => line.StartsWith("VmRSS", StringComparison.Ordinal))[6..^2]) / 1024.0:0.0} MB";

    private Dictionary<string, long> CpuNanoseconds() =>
        Directory.GetDirectories($"/proc/{_pid}/task").ToDictionary(task => task, task => long.Parse(File.ReadAllText(task + "/schedstat").Split(' ')[0]));
}
