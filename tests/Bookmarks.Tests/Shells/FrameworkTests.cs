namespace Bookmarks.Tests.Shells;

/// <summary>Each test has, in a few lines, the mechanism by which a framework gets in a shim's way.</summary>
public class FrameworkTests : Sandboxed
{
    /// <summary>bash-preexec: the last step of the prompt arms a DEBUG trap, which takes the next command for the user's.</summary>
    private const string Preexec = """
        __bp_interactive_mode() { armed=yes; }
        __bp_trap() { [[ -n $armed ]] || return 0; armed=; echo "preexec: $BASH_COMMAND"; }
        __bp_install() { trap __bp_trap DEBUG; PROMPT_COMMAND=${PROMPT_COMMAND/__bp_install/__bp_interactive_mode}; armed=yes; }
        PROMPT_COMMAND=__bp_install
        """;

    /// <summary>ble.sh, once attached: it has every key, runs hooks of its own, and takes bindings and options through functions.</summary>
    private const string AttachedBle = """
        BLE_ATTACHED=1
        builtin bind -x '"\ej": echo ble'
        bind() { [[ $* == *' -p '* ]] || builtin bind "$@"; }
        blehook() { precmd=${1#PRECMD!=}; }
        compopt() { echo "$*" >>~/options; }
        """;

    [Fact]
    public void The_first_command_reaches_bash_preexec_too()
    {
        using var sh = new Tmux(Box, "bash", $"PROMPT\n{Preexec}\nINIT");
        Assert.Equal(Tmux.Prompt, sh.Screen);
        Assert.Equal("preexec: cd /usr", sh.Ok("cd /usr"));
        Assert.Equal("preexec: cd /etc", sh.Ok("cd /etc"));
        Assert.Equal(1, Box.Visits()["/usr"]);
    }

    [Fact]
    public void Under_an_attached_ble_the_hook_and_the_key_go_through_its_functions()
    {
        Box.Visit("w/alpha", "w/my notes");
        using var sh = new Tmux(Box, "bash", $"PROMPT\n{AttachedBle}\nINIT\nPROMPT_COMMAND='$precmd'");
        sh.Cd(Box.Dir("other"));
        Assert.Equal(1, Box.Visits()[sh.Cwd]);
        Assert.Contains("alt-j opens the picker", sh.Ok("bm doctor"));

        // The widget binds its second key anew each time, which ble.sh has to hear of.
        sh.Ok("bind() { echo \"$*\" >>~/bound; builtin bind \"$@\"; }");
        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
        Assert.Contains("accept-line", File.ReadAllText(Box.Home + "/bound"));

        Assert.Equal(@"j ~/w/my\ notes/", sh.Complete("j note"));
        Assert.Contains("-o ble/syntax-raw", File.ReadAllText(Box.Home + "/options"));
    }

    /// <summary>fzf-tab collects the completions for its menu in a function named compadd.</summary>
    [Fact]
    public void A_wrapper_of_compadd_sees_the_completions()
    {
        Box.Visit("w/alpha", "w/alpine");
        const string Wrapper = "autoload -Uz compinit; compinit -u -D; compadd() { print -rl -- \"$@\" >>~/offers; builtin compadd \"$@\"; }";
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{Wrapper}\nINIT");
        sh.Type("j alp\t");
        sh.WaitFor("alpine");
        Assert.Contains("~/w/alpine", File.ReadAllText(Box.Home + "/offers"));
    }

    /// <summary>The wrapper reads the style as fzf-tab does.</summary>
    [Theory]
    [InlineData("", "ranked")]
    [InlineData("zstyle ':completion:*' sort true", "sorted")]
    public void Fzf_tab_keeps_the_rank_order_unless_the_user_has_a_style(string style, string expected)
    {
        Box.Visit("w/alpha", "w/alpine");
        const string Wrapper = "autoload -Uz compinit; compinit -u -D; IN_FZF_TAB=1; "
            + "compadd() { { zstyle -T \":completion:${curcontext#:}\" sort && echo sorted || echo ranked } >~/order; builtin compadd \"$@\"; }";
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{Wrapper}\n{style}\nINIT");
        sh.Type("j alp\t");
        sh.WaitFor("alpine");
        Assert.Equal(expected, File.ReadAllText(Box.Home + "/order").Trim());
    }

    [Theory]
    [InlineData("")]
    [InlineData(". /usr/share/bash-completion/bash_completion")]
    public void Tab_in_bash_finds_a_distant_name_with_a_colon(string setup)
    {
        Box.Visit("far/a:bcd");
        using var sh = new Tmux(Box, "bash", $"PROMPT\n{setup}\nINIT");
        sh.Jumps(sh.Complete("j a:b"), to: Box.Home + "/far/a:bcd");
        Assert.Contains("bcd", sh.Screen);
    }

    [Fact]
    public void Zsh_raises_no_false_alarm_in_a_subshell_and_a_true_one_from_where_it_started()
    {
        using (var sound = new Tmux(Box, "zsh"))
            Assert.Matches("ok +hook", sound.Ok("(cd /usr; bm doctor)"));

        using var sh = new Tmux(Box, "zsh", "PROMPT\nINIT\nchpwd_functions=(); precmd_functions=()");
        Assert.Contains("moves went unrecorded", sh.Run("j qqq"));
        Assert.DoesNotContain("moves went unrecorded", sh.Run("j qqq"));
    }

    /// <summary>The bash of macOS has no compopt.</summary>
    [Fact]
    public void Without_compopt_tab_puts_a_space_after_a_flag_and_none_after_a_folder()
    {
        Box.Dir("shop/api");
        Box.Visit("far/zebra");
        using var sh = new Tmux(Box, "bash", "PROMPT\nenable -n compopt\nINIT");
        sh.Type("j sho\ta\t; j zeb\t; j --kno\tx");
        sh.WaitFor(() => sh.LastLine == $"{Tmux.Prompt} j shop/api/; j ~/far/zebra/; j --known x");
    }
}
