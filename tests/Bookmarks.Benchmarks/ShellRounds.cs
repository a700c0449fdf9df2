using System.Text.Json.Nodes;

namespace Bookmarks.Benchmarks;

/// <summary>Times moves inside real shells, with every prompt hook run after each, for bm and for zoxide in turns.</summary>
internal sealed class ShellRounds(World world, Dialect shell, List<string> places)
{
    private const int SmallHistory = 1000;
    private const int Turns = 5;
    private const int OurPasses = 20;

    /// <summary>The most that our time may be, over zoxide's.</summary>
    private static readonly (Dialect Shell, double Cd, double Jump, double JumpAmongMany)[] Targets =
    [
        (Dialect.Bash, 0.1, 0.12, 0.05),
        (Dialect.Zsh, 0.1, 0.12, 0.05),
        (Dialect.Fish, 0.2, 0.6, 0.2),
        (Dialect.PowerShell, 0.3, 0.3, 0.1),
    ];

    public static void Run(World world)
    {
        var places = Places(world);
        var isSmall = world.Paths.Count <= SmallHistory;
        world.Run("bm", "daemon", "start");
        Console.WriteLine($"\n{world.Paths.Count:n0} directories: ms, bm / {world.Run("zoxide", "--version").Trim()} = ratio");
        foreach (var (shell, cd, jump, jumpAmongMany) in Targets)
        {
            var rounds = new ShellRounds(world, shell, places);
            if (isSmall)
                rounds.CompareCd(cd);
            rounds.CompareJump(isSmall ? jump : jumpAmongMany);
        }

        OneProcess.Run(world, Path.GetFileName(places[0]), withTargets: isSmall);
    }

    public static void RunOpenings(World world)
    {
        world.Run("bm", "daemon", "start");
        Console.WriteLine($"\nOpening a shell: ms added, bm / {world.Run("zoxide", "--version").Trim()} = ratio");
        ShellOpening.Run(world);
    }

    public static void RunPowerShellOpening(World world)
    {
        var places = Places(world);
        world.Run("bm", "daemon", "start");
        Console.WriteLine($"\nA new PowerShell window: ms, bm / {world.Run("zoxide", "--version").Trim()} = ratio");
        PowerShellOpening.Run(world, places[0], places[1]);
    }

    private static List<string> Places(World world) => [.. world.Paths.Where(HasDistinctName).Skip(20).Take(4)];

    private static bool HasDistinctName(string path) => Path.GetFileName(path) is { Length: > 10 } name && name.Contains('-');

    private void CompareCd(double target) =>
        Figures.Compare($"{shell.Name} cd round", target, Turns, () => Ours(path => "cd " + path), () => Theirs(path => "cd " + path));

    private void CompareJump(double target) => Figures.Compare(
        $"{shell.Name} jump round",
        target,
        Turns,
        () => Ours(path => "j " + Path.GetFileName(path)),
        () => Theirs(path => "z " + Path.GetFileName(path)));

    private double Ours(Func<string, string> move)
    {
        var before = Visits();
        var milliseconds = Round($"{shell.Ours(world)}\n{shell.RecordInScript}", move, OurPasses);
        if (Visits() == before)
            throw new InvalidOperationException($"{shell.Name} recorded no visits, so its time means nothing");
        return milliseconds;
    }

    private double Theirs(Func<string, string> move)
    {
        DateTime Written() => File.GetLastWriteTimeUtc(world.Home + "/.local/share/zoxide/db.zo");
        var before = Written();
        var milliseconds = Round(shell.Zoxide, move, passes: world.Paths.Count > SmallHistory ? 1 : 5);
        if (Written() == before)
            throw new InvalidOperationException($"zoxide recorded no visits in {shell.Name}, so its time means nothing");
        return milliseconds;
    }

    private long Visits()
    {
        var matches = JsonNode.Parse(world.Run("bm", "query", "--list", "--json", Path.GetFileName(places[0])))!;
        return matches.AsArray().Sum(place => (long)place!["visits"]!);
    }

    /// <summary>Milliseconds for one move and a cd away again, after a warm-up, between two lines that the shell prints.</summary>
    private double Round(string load, Func<string, string> move, int passes)
    {
        var pass = string.Join("; ", places.Select(place => $"{move(place)}; {shell.Hooks}; cd {world.Paths[0]}; {shell.Hooks}"));
        var warmUp = shell.Repeat(pass, Math.Max(1, passes / 4));
        var script = Script(load, shell.LeavePrivateMode, warmUp, "echo ready", shell.AwaitLine, shell.Repeat(pass, passes), "echo done");

        using var process = world.Start(shell.Name, [.. shell.Command[1..], script]);
        var errors = process.StandardError.ReadToEndAsync();
        Figures.ReadUntil(process, "ready");
        var milliseconds = World.Time(() =>
        {
            process.StandardInput.WriteLine();
            Figures.ReadUntil(process, "done");
        });
        process.WaitForExit();
        if (errors.Result != "")
            throw new InvalidOperationException($"{shell.Name} complained: {errors.Result}");
        return milliseconds / passes / places.Count;
    }

    private string Script(params string[] lines)
    {
        var path = $"{world.Home}/round.{shell.Extension}";
        File.WriteAllLines(path, lines);
        return path;
    }
}
