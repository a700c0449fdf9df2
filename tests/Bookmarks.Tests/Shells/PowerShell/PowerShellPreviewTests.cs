namespace Bookmarks.Tests.Shells;

/// <summary>The destination that PowerShell shows while a jump is typed. The prompt of the other tests turns predictions off.</summary>
public class PowerShellPreviewTests : Sandboxed
{
    private const string Predicting = "PROMPT\nSet-PSReadLineOption -PredictionSource HistoryAndPlugin\nINIT";
    private const string Billing = "j bil  # → ~/work/billing";
    private const string CountPredictors = "(Get-PSSubsystem -Kind CommandPredictor).Implementations.Count";

    public PowerShellPreviewTests()
    {
        Box.Visit(("work/billing", 5), ("work/blog", 3));
        Box.Bm("daemon", "start").Ok();
    }

    [Fact]
    public void It_follows_each_key_and_leaves_nothing_on_the_screen()
    {
        using var sh = new Tmux(Box, "pwsh", Predicting);
        Previews(sh, "j bil", Billing);
        var prompts = sh.Prompts;
        sh.Press("C-c");
        sh.WaitForPrompt(prompts);

        Previews(sh, "j 'blo'", "j 'blo'  # → ~/work/blog");
        sh.JumpsOnEnter(to: Box.Home + "/work/blog");
        Assert.DoesNotContain("→", sh.WholeScreen);
    }

    [Theory]
    [InlineData("Emacs", "Right End C-e C-f M-f F6 F7")]
    [InlineData("Windows", "Right End C-Right F6 F7")]
    [InlineData("Vi", "Right End C-Right F6 F7")]
    public void Keys_accept_the_suggestions_of_other_lines_but_not_the_preview(string mode, string keys)
    {
        using var sh = new Tmux(Box, "pwsh", $"""
            {Predicting}
            Set-PSReadLineOption -EditMode {mode}
            Set-PSReadLineKeyHandler F6 AcceptSuggestion
            Set-PSReadLineKeyHandler F7 AcceptNextSuggestionWord
            """);
        Previews(sh, "j bil", Billing);
        sh.Press(keys.Split(' '));
        Previews(sh, "l", "j bill  # → ~/work/billing");
        sh.JumpsOnEnter(to: Box.Home + "/work/billing");

        sh.Ok("echo remembered");
        sh.Type("echo re");
        Shows(sh, "echo remembered");
        sh.Press("Right");
        Assert.Equal("remembered", sh.Enter());
        Assert.DoesNotContain("→", sh.WholeScreen);
    }

    [Fact]
    public void A_line_that_is_no_plain_jump_shows_nothing_and_runs_nothing()
    {
        using var sh = new Tmux(Box, "pwsh", Predicting);
        Previews(sh, "j bil", Billing);
        foreach (var line in new[] { "j $(touch ran)", "j \"$HOME\"", "touch ran; j bil", "j bil >ran", "j 'bil", "j -l", "cd bil", "echo j bil" })
        {
            sh.Press("C-u");
            sh.Type(line);
            Shows(sh, line);
        }

        Assert.False(File.Exists(Box.Home + "/ran"));
    }

    [Fact]
    public void It_starts_the_daemon_and_shows_the_jump_that_other_commands_follow()
    {
        Box.Bm("daemon", "stop").Ok();
        using var sh = new Tmux(Box, "pwsh", Predicting);
        foreach (var rest in new[] { " &&", " && make $(touch ran)", "; touch ran", " || make", " | cat" })
        {
            Previews(sh, "j bil" + rest, $"j bil{rest}  # → ~/work/billing");
            sh.Press("C-u");
        }

        Assert.False(File.Exists(Box.Home + "/ran"));
    }

    [Fact]
    public void A_frozen_daemon_shows_nothing_until_it_answers_again()
    {
        using var sh = new Tmux(Box, "pwsh", Predicting);
        Previews(sh, "j bil", Billing);
        var daemon = Box.Pid;
        Machine.Signal(daemon, "STOP");
        sh.Type("ling");
        Shows(sh, "j billing");

        Machine.Signal(daemon, "CONT");
        sh.Press("C-u");
        Previews(sh, "j bil", Billing);
    }

    [Fact]
    public void Loading_twice_registers_once_and_no_preview_takes_it_away()
    {
        using var sh = new Tmux(Box, "pwsh", Predicting);
        Previews(sh, "j bil", Billing);
        sh.Press("C-u");
        sh.Ok(sh.Init);
        Previews(sh, "j bil", Billing);
        sh.Press("C-u");
        Assert.Equal("1", sh.Ok(CountPredictors));

        sh.Ok(sh.Dialect.Init(Box, "--no-preview"));
        Assert.Equal("0", sh.Ok(CountPredictors));
    }

    [Theory]
    [InlineData("-PredictionSource None")]
    [InlineData("-PredictionSource History")]
    [InlineData("-PredictionViewStyle ListView")]
    public void The_users_options_can_turn_it_off(string options)
    {
        using var sh = new Tmux(Box, "pwsh", Predicting);
        Previews(sh, "j bil", Billing);
        sh.Press("C-u");
        sh.Ok("Set-PSReadLineOption " + options);
        sh.Type("j bil");
        sh.WaitFor("j bil");
        Assert.DoesNotContain("→", sh.WholeScreen);
    }

    /// <summary>The preview starts a moment after the prompt, and a late answer is dropped. So the last key is typed until it shows.</summary>
    private static void Previews(Tmux sh, string typed, string line)
    {
        sh.Type(typed);
        sh.WaitFor(() =>
        {
            if (EndsWith(sh, line))
                return true;
            if (sh.WholeScreen.EndsWith(line.Split("  # ")[0], StringComparison.Ordinal))
                sh.Type("\x7f" + typed[^1]);
            return false;
        });
    }

    private static void Shows(Tmux sh, string line) => Machine.Eventually(() => EndsWith(sh, line), () => sh.WholeScreen);

    private static bool EndsWith(Tmux sh, string line) => sh.WholeScreen.EndsWith($"{Tmux.Prompt} {line}", StringComparison.Ordinal);
}
