namespace Bookmarks.Benchmarks;

/// <summary>Times an unsure jump at an interactive prompt, from Enter until the question has been read back from the terminal.</summary>
internal static class QuestionDelay
{
    private const int WarmUps = 3;
    private const int Turns = 25;
    private const double TargetMilliseconds = 25;
    private const string Name = "namesake";
    private const string Prompt = "ready>";

    public static void Run(World world)
    {
        // Each is visited once and no question is answered, so the jump stays unsure.
        string[] namesakes = [$"{world.Paths[0]}/{Name}", $"{world.Paths[1]}/{Name}"];
        world.Run("bm", ["visit", .. namesakes.Select(path => Directory.CreateDirectory(path).FullName)]);

        Console.WriteLine($"\n{world.Paths.Count:n0} directories: from Enter to the question");
        Measure(world, Dialect.Bash, $"PS1='{Prompt} '");
        Measure(world, Dialect.Zsh, $"PS1='{Prompt} '");
        Measure(world, Dialect.Fish, $"{Dialect.Fish.LeavePrivateMode}; function fish_prompt; echo -n '{Prompt} '; end");
    }

    private static void Measure(World world, Dialect shell, string setPrompt)
    {
        var rc = $"{world.Home}/question.{shell.Extension}";
        File.WriteAllLines(rc, [shell.Ours(world), setPrompt]);
        using var terminal = world.Start("script", "-qec", $"stty cols 120 rows 30; exec {string.Join(' ', shell.Command)} -i", "/dev/null");
        terminal.StandardInput.Write($". {rc}\r");
        TerminalOutput.ReadUntil(terminal, Prompt);

        var samples = new List<double>();
        for (var turn = 0; turn < WarmUps + Turns; turn++)
        {
            terminal.StandardInput.Write($"j {Name}");
            TerminalOutput.ReadUntil(terminal, Name[^1..]);
            samples.Add(World.Time(() =>
            {
                terminal.StandardInput.Write('\r');
                TerminalOutput.ReadUntil(terminal, "esc cancel");
            }));
            terminal.StandardInput.Write('\u0003');
            TerminalOutput.ReadUntil(terminal, Prompt);
        }

        terminal.StandardInput.Write("exit\r");
        terminal.StandardOutput.ReadToEnd();
        terminal.WaitForExit();

        var median = Figures.Median(samples.Skip(WarmUps));
        var verdict = $"target {TargetMilliseconds}{(median > TargetMilliseconds ? ", MISSED" : "")}";
        Report.Line(shell.Name, $"median {median:0.0} ms, slowest {samples.Skip(WarmUps).Max():0.0} ms  {verdict}");
    }
}
