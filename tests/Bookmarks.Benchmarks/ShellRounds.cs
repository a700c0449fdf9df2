using System.Diagnostics;

namespace Bookmarks.Benchmarks;

/// <summary>Times moves inside real shells, with every prompt hook run after each, for bm and for zoxide in turns.</summary>
internal static class ShellRounds
{
    private const int Turns = 5;

    private static readonly Dialect[] Dialects =
    [
        new("bash", ["bash", "--norc"], "eval \"$(zoxide init bash)\"", "eval \"$PROMPT_COMMAND\"", "for ((i = 0; i < COUNT; i++)); do BODY; done"),
        new("zsh", ["zsh", "-f"], "eval \"$(zoxide init zsh)\"", "for f in $precmd_functions $preexec_functions; do $f; done", "repeat COUNT; do BODY; done"),
        new("fish", ["fish", "-N"], "zoxide init fish | source", "emit fish_postexec; emit fish_prompt", "for i in (string repeat -n COUNT x | string split ''); BODY; end"),
        new("ps1", ["pwsh", "-NoProfile", "-File"], "zoxide init powershell | Out-String | Invoke-Expression", "$null = prompt", "foreach ($i in 1..COUNT) { BODY }"),
    ];

    public static void Run(World world)
    {
        var targets = world.Paths.Where(path => Path.GetFileName(path) is { Length: > 10 } name && name.Contains('-')).Skip(20).Take(4).ToList();
        var away = world.Paths[0];
        world.Run("bm", "daemon", "start");
        Console.WriteLine($"\n{world.Paths.Count:n0} directories: ms a round, bm / zoxide = ratio");
        foreach (var shell in Dialects)
        {
            var ours = $". {world.Home}/.local/lib/bookmarks/shell/bookmarks.{shell.Extension}";
            string Rounds(string move, Func<string, string> argument) => string.Join("; ", targets.Select(target => $"{move} {argument(target)}; {shell.Hooks}; cd {away}; {shell.Hooks}"));
            double Measure(string load, string body, int count) => Time(world, shell, load, body, count) / targets.Count;
            var few = world.Paths.Count > 1000 ? 1 : 5;
            var many = shell.Extension == "ps1" ? 20 : 25;

            if (world.Paths.Count == 1000)
                Compare($"{shell.Command[0]} cd round", () => Measure(ours, Rounds("cd", path => path), many), () => Measure(shell.Zoxide, Rounds("cd", path => path), few));
            Compare($"{shell.Command[0]} jump round", () => Measure(ours, Rounds("j", path => Path.GetFileName(path)), many), () => Measure(shell.Zoxide, Rounds("z", path => Path.GetFileName(path)), few));
            if (world.Paths.Count == 1000 && shell.Extension is "bash" or "zsh")
                Compare($"{shell.Command[0]} loading", () => Loading(world, shell, ours), () => Loading(world, shell, shell.Zoxide));
        }
    }

    private static void Compare(string title, Func<double> ours, Func<double> theirs)
    {
        var turns = Enumerable.Range(0, Turns).Select(_ => (Ours: ours(), Theirs: theirs())).ToList();
        var (a, b) = (World.Percentile(turns.Select(t => t.Ours), 0.5), World.Percentile(turns.Select(t => t.Theirs), 0.5));
        Console.WriteLine($"  {title,-18} {a,7:0.00} / {b,7:0.00} = {a / b:0.000}");
    }

    /// <summary>Milliseconds for loading into a new interactive shell on a terminal, where keys and completion are set up too.</summary>
    private static double Loading(World world, Dialect shell, string load)
    {
        var script = $"{world.Home}/load.{shell.Extension}";
        File.WriteAllText(script, $"zmodload zsh/datetime 2>/dev/null\nfrom=$EPOCHREALTIME\n{load}\necho $from $EPOCHREALTIME\n");
        return World.Percentile(Enumerable.Range(0, 9).Select(_ =>
        {
            var times = world.Run("script", "-qec", $"{string.Join(' ', shell.Command)} -ic '. {script}'", "/dev/null").Trim().Split(' ');
            return (double)(decimal.Parse(times[1]) - decimal.Parse(times[0])) * 1000;
        }), 0.5);
    }

    /// <summary>Milliseconds for one pass of the body, between two lines that the shell prints.</summary>
    private static double Time(World world, Dialect shell, string load, string body, int count)
    {
        string Loop(int times) => shell.Loop.Replace("COUNT", $"{times}").Replace("BODY", body);
        var pause = shell.Extension == "ps1" ? "$null = [Console]::ReadLine()" : "read go";
        var script = $"{world.Home}/round.{shell.Extension}";
        File.WriteAllText(script, $"{load}\n{Loop(Math.Max(1, count / 4))}\necho ready\n{pause}\n{Loop(count)}\necho done\n");

        using var process = world.Start(shell.Command[0], [.. shell.Command[1..], script]);
        var errors = process.StandardError.ReadToEndAsync();
        ReadUntil(process, "ready");
        var milliseconds = World.Time(() =>
        {
            process.StandardInput.WriteLine();
            ReadUntil(process, "done");
        });
        process.WaitForExit();
        return errors.Result == "" ? milliseconds / count : throw new InvalidOperationException($"{shell.Command[0]} complained: {errors.Result}");
    }

    private static void ReadUntil(Process process, string marker)
    {
        while (process.StandardOutput.ReadLine() is { } line && !line.EndsWith(marker, StringComparison.Ordinal))
        {
        }
    }

    private sealed record Dialect(string Extension, string[] Command, string Zoxide, string Hooks, string Loop);
}
