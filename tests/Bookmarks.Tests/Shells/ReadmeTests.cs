using System.Text.RegularExpressions;

namespace Bookmarks.Tests.Shells;

/// <summary>Types the console blocks of README.md into a real shell, in order, and compares each prompt's directory and each output.</summary>
public partial class ReadmeTests : Sandboxed
{
    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void The_transcripts_are_what_the_shell_shows(string kind)
    {
        CreateTheReadersHome();
        var steps = Steps(File.ReadAllText(Machine.Repository + "/README.md"));
        Assert.NotEmpty(steps);

        using var sh = new Tmux(Box, kind);
        foreach (var step in steps)
        {
            var directory = sh.Cwd.Replace(Box.Home, "~");
            var output = step.Command == "" ? "" : sh.Ok(step.Command);
            Assert.Equal(step, new Step(directory, step.Command, output));
        }
    }

    /// <summary>A block may end with a bare prompt, to show where the last command went. The next block starts there.</summary>
    private static List<Step> Steps(string markdown)
    {
        var steps = new List<Step>();
        foreach (var line in ConsoleBlock().Matches(markdown).SelectMany(block => block.Groups[1].Value.Split('\n')))
        {
            if (PromptLine().Match(line) is { Success: true } prompt)
                steps.Add(new Step(prompt.Groups["directory"].Value, prompt.Groups["command"].Value, Output: ""));
            else
                steps[^1] = steps[^1] with { Output = $"{steps[^1].Output}\n{line}".TrimStart('\n') };
        }

        return steps;
    }

    [GeneratedRegex("```console\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^(?<directory>~\S*) \$ ?(?<command>.*)$")]
    private static partial Regex PromptLine();

    /// <summary>Two checkouts with the same well-known folders, and a folder that was never entered.</summary>
    private void CreateTheReadersHome()
    {
        Array.ForEach(["Documents/taxes", "work/shop/.git", "work/blog/.git"], folder => Box.Dir(folder));
        Box.Visit(("work/shop/docs", 12), ("work/blog/docs", 3));
    }

    private sealed record Step(string Directory, string Command, string Output);
}
