namespace Bookmarks.Benchmarks;

/// <summary>Times a new interactive shell on a terminal, from its start to its first prompt. A shell that loads nothing is subtracted.</summary>
internal sealed class ShellOpening(World world, Dialect shell)
{
    private const int Turns = 101;
    private const double BlockTarget = 0.8;
    private const double InitTarget = 1.3;

    public static void Run(World world)
    {
        foreach (var shell in new[] { Dialect.Bash, Dialect.Zsh, Dialect.Fish })
            new ShellOpening(world, shell).Compare();
    }

    private void Compare()
    {
        var init = shell.Zoxide.Replace("zoxide", "bm");
        string[] commands = [Command("plain", ""), Command("block", shell.Ours(world)), Command("init", init), Command("zoxide", shell.Zoxide)];

        // The first shell after a change to the rc file runs bm, to judge the names and keys.
        var first = Array.ConvertAll(commands, Open);
        var turns = Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(commands, Open)).ToList();
        var plain = Figures.Median(turns.Select(times => times[0]));
        double Added(int at) => Figures.Median(turns.Select(times => times[at])) - plain;

        Figures.Print($"{shell.Name} opening, by the block", Added(1), Added(3), BlockTarget);
        Figures.Print($"{shell.Name} opening, by bm init", Added(2), Added(3), InitTarget);
        Figures.Print($"{shell.Name} first opening, by the block", first[1] - plain, Added(3));
    }

    /// <summary>Writes an rc file with this line, and returns the command that starts the shell on it.</summary>
    private string Command(string name, string load)
    {
        var folder = Directory.CreateDirectory($"{world.Home}/opening/{name}").FullName;
        File.WriteAllText($"{folder}/.{shell.Name}rc", $"{shell.Prompt}\n{load}\n");
        return shell.OpenIn.Replace("FOLDER", folder);
    }

    private double Open(string command)
    {
        using var terminal = world.Start("script", "-qec", $"echo waiting; read go; exec env {command}", "/dev/null");
        TerminalOutput.ReadUntil(terminal, "waiting");
        var milliseconds = World.Time(() =>
        {
            terminal.StandardInput.WriteLine();
            TerminalOutput.ReadUntil(terminal, "ready>");
        });
        terminal.StandardInput.WriteLine("exit");
        terminal.WaitForExit();
        return milliseconds;
    }
}
