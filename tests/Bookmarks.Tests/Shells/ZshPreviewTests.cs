namespace Bookmarks.Tests.Shells;

/// <summary>The destination that zsh shows while a jump is typed.</summary>
public class ZshPreviewTests : Sandboxed
{
    private const string Plugins = """
        source /usr/share/zsh-autosuggestions/zsh-autosuggestions.zsh
        source /usr/share/zsh-syntax-highlighting/zsh-syntax-highlighting.zsh
        """;

    public ZshPreviewTests()
    {
        Box.Visit(("work/billing", 5), ("work/blog", 3));
        Box.Bm("daemon", "start").Ok();
    }

    public static TheoryData<string> RcFiles => ["PROMPT\nINIT", $"PROMPT\n{Plugins}\nINIT", $"PROMPT\nINIT\n{Plugins}"];

    [Theory]
    [MemberData(nameof(RcFiles))]
    public void It_follows_each_key_and_leaves_nothing_on_the_screen(string rc)
    {
        using var sh = new Tmux(Box, "zsh", rc);
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        sh.Press("BSpace", "BSpace");
        Shows(sh, "lo", "j blo  → ~/work/blog");
        sh.JumpsOnEnter(to: Box.Home + "/work/blog");

        Shows(sh, "j qqq", "j qqq  → (no match: qqq)");
        var prompts = sh.Prompts;
        sh.Press("C-c");
        sh.WaitForPrompt(prompts);
        Assert.DoesNotContain("→", sh.WholeScreen);
    }

    /// <summary>Without plugins, since zsh-autosuggestions by itself keeps kills from joining.</summary>
    [Fact]
    public void Kills_join_and_yanks_cycle_as_they_do_without_it()
    {
        string[] keys = ["C-w", "C-w", "C-y", "C-w", "C-y", "M-y"];
        List<string> Lines(string flags)
        {
            using var sh = new Tmux(Box, "zsh", flags: flags);
            sh.Type("j w mill loft");
            var before = "";
            return [.. keys.Prepend("C-e").Select(key =>
            {
                sh.Press(key);
                sh.WaitFor(() => sh.LastLine != before && (key != "C-e" || sh.LastLine.EndsWith("loft", StringComparison.Ordinal)));
                sh.WaitFor(() => flags != "" || sh.WholeScreen.Contains($"(no match: {sh.LastLine[(Tmux.Prompt.Length + 3)..]})") || sh.LastLine == Tmux.Prompt + " j w");
                return before = sh.LastLine;
            })];
        }

        Assert.Equal(Lines("--no-preview"), Lines(""));
    }

    [Theory]
    [MemberData(nameof(RcFiles))]
    public void No_key_that_accepts_a_suggestion_takes_it_into_the_line(string rc)
    {
        using var sh = new Tmux(Box, "zsh", rc + "\nshow() { print -r -- \"$BUFFER|$POSTDISPLAY\" >>~/lines; }; zle -N show; bindkey '^o' show");
        string[] keys = ["Right", "C-e", "C-f", "M-f"];
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        foreach (var key in keys)
        {
            sh.Press(key, "C-o");
            Shows(sh, "", "j bil  → ~/work/billing");
        }

        sh.Enter();
        Assert.Equal(keys.Select(_ => "j bil|"), File.ReadAllLines(Box.Home + "/lines"));
    }

    [Theory]
    [InlineData($"PROMPT\n{Plugins}\nINIT")]
    [InlineData($"PROMPT\nINIT\n{Plugins}")]
    public void Other_lines_keep_their_suggestions(string rc)
    {
        using var sh = new Tmux(Box, "zsh", rc);
        sh.Ok("echo remembered");
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        sh.Press("C-u");
        Shows(sh, "echo re", "echo remembered");
        sh.Press("Right");
        Assert.Equal("remembered", sh.Enter());
    }

    [Fact]
    public void A_search_through_the_history_goes_on_past_a_previewed_line()
    {
        const string Search = "autoload -Uz up-line-or-beginning-search; zle -N up-line-or-beginning-search; bindkey '^p' up-line-or-beginning-search";
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{Search}\nINIT");
        Array.ForEach(["echo older", "j bil", "cd /"], line => sh.Ok(line));
        sh.Press("C-p", "C-p");
        Shows(sh, "", "j bil  → ~/work/billing");
        sh.Press("C-p");
        Shows(sh, "", "echo older");
    }

    [Theory]
    [InlineData("j $(touch ran)")]
    [InlineData("j `touch ran`")]
    [InlineData("j ${x::=1}")]
    [InlineData("j *(e:'touch ran':)")]
    [InlineData("j bil; touch ran")]
    [InlineData("j bil*")]
    [InlineData("j 'bil")]
    [InlineData("j -l")]
    [InlineData("echo j bil")]
    public void A_line_that_is_no_plain_jump_shows_nothing_and_runs_nothing(string line)
    {
        using var sh = new Tmux(Box, "zsh");
        Shows(sh, line, line);

        // The answers come in order, so one for that line would have been drawn by now.
        sh.Press("C-u");
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        Assert.False(File.Exists(Box.Home + "/ran"));
    }

    [Fact]
    public void Quoted_words_are_read_and_control_characters_are_escaped()
    {
        Box.Visit("w/two words\e[31m");
        using var sh = new Tmux(Box, "zsh");
        Shows(sh, "j 'two w'", @"j 'two w'  → ~/w/two words\e[31m".Replace(@"\e", Core.Printable.Escape("\e")));
    }

    [Fact]
    public void A_frozen_daemon_shows_nothing_and_holds_up_no_key()
    {
        using var sh = new Tmux(Box, "zsh");
        var daemon = Box.Pid;
        Machine.Signal(daemon, "STOP");
        Shows(sh, "j billing", "j billing");

        Machine.Signal(daemon, "CONT");
        Shows(sh, "", "j billing  → ~/work/billing");
    }

    [Fact]
    public void No_preview_turns_it_off_and_setup_remembers_that()
    {
        Box.Bm("setup", "--no-modify-rc", "--no-preview").Ok();
        Box.Bm("setup", "--no-modify-rc").Ok();
        using var sh = new Tmux(Box, "zsh", "PROMPT\nsource ~/.local/lib/bookmarks/shell/bookmarks.zsh");
        sh.Jumps("j bil", to: Box.Home + "/work/billing");
        Assert.Equal("", sh.Run("zle -l | grep -e preview -e pre-redraw"));
    }

    /// <summary>zsh runs a due event before the prompt, and its status replaces that of the user's command.</summary>
    [Fact]
    public void No_refresh_is_still_scheduled_when_the_line_runs()
    {
        using var sh = new Tmux(Box, "zsh", "PROMPT\nINIT\nbm_after_jump() { sched >~/events; }");
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        sh.JumpsOnEnter(to: Box.Home + "/work/billing");
        Assert.Equal("", File.ReadAllText(Box.Home + "/events"));
    }

    private static void Shows(Tmux sh, string typed, string line)
    {
        sh.Type(typed);
        Machine.Eventually(() => sh.WholeScreen.EndsWith($"{Tmux.Prompt} {line}", StringComparison.Ordinal), () => sh.WholeScreen);
    }
}
