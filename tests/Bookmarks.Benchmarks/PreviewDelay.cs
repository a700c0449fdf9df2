namespace Bookmarks.Benchmarks;

/// <summary>Times keys in zsh: until the key is echoed, and until the preview for it is on the terminal.</summary>
internal sealed class PreviewDelay(World world)
{
    private const int Lines = 150;
    private const int Letters = 6;
    private const double TargetMilliseconds = 3;

    private readonly List<string> _names = [.. world.Paths.Select(path => Path.GetFileName(path)).Where(name => name.Length >= Letters && name.All(char.IsAsciiLetterLower)).Take(Lines)];

    public void Run()
    {
        world.Run("bm", "daemon", "start");
        Console.WriteLine($"\n{world.Paths.Count:n0} directories: a key in zsh, median / 99th percentile");
        var (echoed, shown) = Type("", "j ", hasPreview: true);
        Report.Line("a key of a jump", $"{Spread(echoed)}  target {TargetMilliseconds}{(World.Percentile(echoed, 0.99) > TargetMilliseconds ? ", MISSED" : "")}");
        Report.Line("until its preview is drawn", Spread(shown));
        Report.Line("a key of another line", Spread(Type("", "x ", hasPreview: false).Echoed));
        Report.Line("the same with --no-preview", Spread(Type("--no-preview", "x ", hasPreview: false).Echoed));
    }

    private static string Spread(List<double> samples) => $"{Figures.Median(samples):0.00} / {World.Percentile(samples, 0.99):0.00} ms";

    private (List<double> Echoed, List<double> Shown) Type(string flags, string command, bool hasPreview)
    {
        var folder = Directory.CreateDirectory(world.Home + "/preview").FullName;
        File.WriteAllText(folder + "/.zshrc", $"PS1='ready> '\neval \"$(bm init zsh {flags})\"\n");
        using var terminal = world.Start("script", "-qec", $"stty cols 200 rows 30; LANG=C.UTF-8 ZDOTDIR={folder} exec zsh -d -i", "/dev/null");
        TerminalOutput.ReadUntil(terminal, "ready>");

        List<double> echoed = [], shown = [];
        foreach (var name in _names)
        {
            // The first letter is not timed, so that what follows is one key for one answer.
            terminal.StandardInput.Write(command + name[0]);
            TerminalOutput.ReadUntil(terminal, hasPreview ? ["→"] : [$" {name[0]}"]);
            foreach (var letter in name[1..Letters])
            {
                var echo = 0.0;
                shown.Add(World.Time(() =>
                {
                    var rest = "";
                    echo = World.Time(() =>
                    {
                        terminal.StandardInput.Write(letter);
                        rest = TerminalOutput.ReadUntil(terminal, $"{letter}");
                    });
                    if (hasPreview && !rest.Contains('→'))
                        TerminalOutput.ReadUntil(terminal, "→");
                }));
                echoed.Add(echo);
            }

            terminal.StandardInput.Write("\u0015\r");
            TerminalOutput.ReadUntil(terminal, "ready>");
        }

        terminal.StandardInput.Write("exit\r");
        terminal.StandardOutput.ReadToEnd();
        terminal.WaitForExit();
        return (echoed, shown);
    }
}
