namespace Bookmarks.Benchmarks;

/// <summary>Times whole runs of bm against the least that one can cost, which is an empty NativeAOT program.</summary>
internal static class OneProcess
{
    private const int Turns = 15;
    private const int RunsInTurn = 20;
    private const double Target = 1.5;

    public static void Run(World world, string word, bool withTargets)
    {
        string[] commands = ["empty-program", "bm --version", "bm init zsh", $"bm jump {word}", $"bm complete bash jump 'j {word[..4]}' {word[..4]} 9"];
        var turns = Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(commands, command => InBash(world, command))).ToList();
        double Median(int command) => Figures.Median(turns.Select(times => times[command]));

        Console.WriteLine("one process: ms, the command / an empty program = ratio");
        Figures.Print("bm --version", Median(1), Median(0));
        Figures.Print("bm init zsh", Median(2), Median(0), withTargets ? Target : null);
        Figures.Print("jump", Median(3), Median(0), withTargets ? Target : null);
        Figures.Print("Tab", Median(4), Median(0));
        Figures.Print("picker's first frame", Figures.Median(Enumerable.Range(0, Turns).Select(_ => FirstFrame(world))), Median(0));
    }

    /// <summary>A shell starts a program more quickly than .NET does.</summary>
    private static double InBash(World world, string command)
    {
        var loop = Dialect.Bash.Repeat($"BM_SHIM=plain {command} >/dev/null || exit", RunsInTurn);
        using var bash = world.Start("bash", "-c", $"echo ready; read go; {loop}; echo done");
        Figures.ReadUntil(bash, "ready");
        var milliseconds = World.Time(() =>
        {
            bash.StandardInput.WriteLine();
            Figures.ReadUntil(bash, "done");
        });
        bash.WaitForExit();
        return milliseconds / RunsInTurn;
    }

    /// <summary>From the Enter that starts the picker on a terminal, until a frame that lists places has been read back.</summary>
    private static double FirstFrame(World world)
    {
        using var terminal = world.Start("script", "-qec", "stty cols 120 rows 30; echo ready; read go; exec bm pick", "/dev/null");
        Figures.ReadUntil(terminal, "ready");
        var milliseconds = World.Time(() =>
        {
            terminal.StandardInput.WriteLine();
            TerminalOutput.ReadFrame(terminal);
        });
        terminal.StandardInput.Write('\u0003');
        terminal.StandardOutput.ReadToEnd();
        terminal.WaitForExit();
        return milliseconds;
    }
}
