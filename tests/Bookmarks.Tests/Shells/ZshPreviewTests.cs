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

    /// <summary>Suggestions are made at once here, because a late one decides by its timing whether a yank can cycle.</summary>
    [Theory]
    [InlineData("")]
    [InlineData(Plugins + "\nunset ZSH_AUTOSUGGEST_USE_ASYNC")]
    public void Editing_keys_do_what_they_do_without_it(string plugins)
    {
        const string Log = """
            log() { print -r -- "$CURSOR $BUFFER" >>FILE; }
            zmodload zsh/zle; autoload -Uz add-zle-hook-widget; add-zle-hook-widget line-pre-redraw log
            """;
        var keys = "C-w C-w C-y C-w C-y M-y M-y M-b C-y M-y C-_ C-e C-w M-1 C-w C-y M-b M-d C-y C-t M-b M-u M-t Left C-k C-y BSpace C-_ Right".Split(' ');
        string[] Lines(string flags)
        {
            var log = $"{Box.Home}/log{flags}";
            string[] Logged() => Machine.ReadOrEmpty(log).Split('\n')[..^1];
            using var sh = new Tmux(Box, "zsh", $"PROMPT\n{plugins}\n{Log.Replace("FILE", log)}\nINIT", flags);
            sh.Type("j w old red mill loft");
            sh.WaitFor(() => Logged() is [.., "21 j w old red mill loft"]);
            foreach (var key in keys)
            {
                var before = Logged().Length;
                sh.Press(key);
                sh.WaitFor(() => Logged().Length > before && (flags != "" || sh.WholeScreen.Contains($"{Logged()[^1].Split(' ', 2)[1]}  →")));
            }

            return Logged()[^keys.Length..];
        }

        Assert.Equal(Lines("--no-preview"), Lines(""));
    }

    [Fact]
    public void Ctrl_C_ends_the_line_while_zle_is_handling_an_answer()
    {
        const string Busy = """
            handle() { zle -F $1; : >~/busy; while :; do :; done; }
            request() { local fd; exec {fd}</dev/null; zle -F $fd handle; }; zle -N request; bindkey '^o' request
            """;
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{Busy}\nINIT");
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        sh.Press("C-o");
        sh.WaitFor(() => File.Exists(Box.Home + "/busy"));
        var prompts = sh.Prompts;
        sh.Press("C-c");
        sh.WaitForPrompt(prompts);
    }

    [Fact]
    public void It_starts_the_daemon_and_shows_the_jump_that_other_commands_follow()
    {
        Box.Bm("add", "mark", "work/blog").Ok();
        Box.Bm("daemon", "stop").Ok();
        using var sh = new Tmux(Box, "zsh");
        foreach (var rest in new[] { " &&", " && make $(touch ran)", "; touch ran", " || echo 'half" })
        {
            Shows(sh, "j bil" + rest, $"j bil{rest}  → ~/work/billing");
            sh.Press("C-u");
        }

        Shows(sh, "g mark && make", "g mark && make  → ~/work/blog");
        Assert.False(File.Exists(Box.Home + "/ran"));
    }

    [Fact]
    public void A_sure_answer_is_green_and_a_question_is_yellow()
    {
        Box.Visit(("a/api", 1), ("b/api", 1));
        using var sh = new Tmux(Box, "zsh");
        foreach (var (typed, shown) in new[] { ("j bil", "\e[32m  → ~/work/billing"), ("j api", "\e[33m  → ? ~/") })
        {
            sh.Press("C-u");
            sh.Type(typed);
            sh.WaitFor(() => sh.Control("capture-pane", "-p", "-e").Out.Contains(typed + shown));
        }
    }

    [Fact]
    public void It_changes_without_a_key_when_the_answer_does()
    {
        using var sh = new Tmux(Box, "zsh");
        Shows(sh, "g mark", "g mark  → (no such bookmark: mark)");
        Box.Bm("add", "mark", "work/blog").Ok();
        Shows(sh, "", "g mark  → ~/work/blog");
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
    public void It_stays_behind_a_late_suggestion_and_Right_accepts_only_that(string rc)
    {
        const string Late = "_zsh_autosuggest_strategy_late() { until [[ -e ~/now ]]; do sleep 0.01; done; suggestion='j bil && echo made'; }";
        using var sh = new Tmux(Box, "zsh", $"{rc}\n{Late}\nZSH_AUTOSUGGEST_STRATEGY=(late)");
        Shows(sh, "j bil", "j bil  → ~/work/billing");
        Box.Write("now", "");
        Shows(sh, "", "j bil && echo made  → ~/work/billing");
        sh.Press("Right");
        Assert.Equal(("made", Box.Home + "/work/billing"), (sh.Enter(), sh.Cwd));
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
    [InlineData("j bil & touch ran")]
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
