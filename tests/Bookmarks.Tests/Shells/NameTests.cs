using System.Text.RegularExpressions;

namespace Bookmarks.Tests.Shells;

/// <summary>Shells in which someone else wants our names.</summary>
public class NameTests : Sandboxed
{
    [Theory]
    [InlineData("zsh", "alias g='echo theirs' l='echo theirs'; d() { echo theirs; }", "g d l")]
    [InlineData("zsh", "alias p='echo theirs' d='echo theirs' l='echo theirs'", "p d l")]
    [InlineData("bash", "alias l='echo theirs'", "l")]
    [InlineData("bash", "for name in s g p d l; do eval \"$name() { echo theirs; }\"; done", "s g p d l")]
    [InlineData("fish", "abbr g 'echo theirs'; function l; echo theirs; end", "g l")]
    public void Taken_names_are_told_once_and_help_teaches_what_works(string kind, string theirs, string taken)
    {
        var source = Box.Dir("project/src");
        foreach (var rc in new[] { $"PROMPT\n{theirs}\nINIT", $"PROMPT\nINIT\n{theirs}" })
        {
            Box.Run("rm", "-rf", Box.Data + "/said");
            using var sh = new Tmux(Box, kind, rc, columns: 200, rows: 60);
            Assert.Matches($"^bm: already taken: {taken}; see 'bm doctor' *\n{Tmux.Prompt}$", sh.Screen);
            Assert.Matches($"already in use: {taken};.*'bm setup --force-short'", sh.Ok("bm doctor"));
            Assert.All(taken.Split(' '), name => Assert.Equal("theirs", sh.Ok(name)));

            var help = sh.Ok("bm --help | head -12");
            string[] Taught(string effect) => Regex.Match(help, $"  (.*?)  +{effect}").Groups[1].Value.Split(", ");
            var (print, delete, list) = (Taught("print a")[0], Taught("print a")[1], Taught("print a")[2]);
            sh.Cd(Box.Home + "/project");
            Assert.Equal(taken.Contains('g'), sh.Ok(Taught("save this")[0]).Contains("go there with 'j work'"));
            sh.Ok(Taught("go to a bookmark")[0]);
            Assert.Equal(source, sh.Cwd);
            Assert.Equal(Box.Home + "/project", sh.Ok(print));
            Assert.Equal("1  work  ~/project", sh.Ok(list));
            sh.Ok(delete);
            Assert.Empty(Box.Bookmarks());

            using var second = new Tmux(Box, kind, rc);
            second.Ok("true");
            Assert.DoesNotContain("bm:", second.Screen);
        }
    }

    [Theory]
    [EachRoute(Feature.MainUnix)]
    public void The_flags_of_j_do_what_the_short_names_do_and_print_to_stdout(string kind)
    {
        var place = Box.Dir("two words");
        using var sh = new Tmux(Box, kind, flags: "--no-short");
        sh.Ok("j -s work 'two words'");
        sh.Ok("j -e work >path; j -l >list; j --help >help");
        Assert.Equal(place + "\n", File.ReadAllText(Box.Home + "/path"));
        Assert.Contains("work", File.ReadAllText(Box.Home + "/list"));
        Assert.Contains("--save", File.ReadAllText(Box.Home + "/help"));
        Assert.Equal("j -d work", sh.Complete("j -d wo"));
        sh.Ok("j -d work");
        Assert.Contains("no such bookmark", sh.Run("j -e work"));
        Assert.Equal((1, Box.Home), (sh.Status, sh.Cwd));
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void Force_short_takes_the_names_over_and_a_later_setup_remembers(string kind)
    {
        Box.Bm("setup", "--force-short", "--no-modify-rc").Ok();
        Box.Bm("setup", "--no-modify-rc").Ok();
        var load = $"source ~/.local/lib/bookmarks/shell/bookmarks.{kind}";
        using var sh = new Tmux(Box, kind, $"PROMPT\nalias g='echo theirs'\n{load}\nalias l='echo theirs'");

        Assert.Equal(Tmux.Prompt, sh.Screen);
        sh.Ok("s system /usr");
        sh.Jumps("g system", to: "/usr");
        Assert.Equal("1  system  /usr", sh.Ok("l"));
    }

    [Theory]
    [InlineData("bash", "bm() { echo theirs; }", "", "bm is another command.*'command bm'")]
    [InlineData("zsh", "", "alias bm='echo theirs'", "bm is another command.*'command bm'")]
    [InlineData("bash", "", ". /usr/share/autojump/autojump.bash", "j is hidden.*'bm setup --cmd z'")]
    [InlineData("zsh", "", ". /usr/share/autojump/autojump.zsh", "j is hidden.*'bm setup --cmd z'")]
    [InlineData("fish", "", "source /usr/share/autojump/autojump.fish", "j is hidden.*'bm setup --cmd z'")]
    [InlineData("fish", "abbr j jobs", "", "j is hidden.*'bm setup --cmd z'")]
    public void A_hidden_command_is_told_once_and_fails_the_doctor(string kind, string before, string after, string advice)
    {
        var rc = $"PROMPT\n{before}\nINIT\n{after}";
        using var sh = new Tmux(Box, kind, rc, columns: 200);
        Assert.Matches("^bm: .*hidden by another command: (bm|j).*doctor' *\n[^\n]*$", sh.Screen);
        Assert.Matches("FAIL +commands +" + advice, sh.Run("command bm doctor"));
        Assert.Equal(1, sh.Status);

        using var second = new Tmux(Box, kind, rc);
        Assert.Equal(Tmux.Prompt, second.Screen);
    }

    [Theory]
    [InlineData("bash/pipes")]
    [InlineData("bash/bm")]
    [InlineData("zsh")]
    public void Jumps_work_and_advise_the_way_round_where_bm_is_hidden(string kind)
    {
        Box.Visit(("shop", 3), ("shop-admin", 2));
        using var sh = new Tmux(Box, kind, "PROMPT\nbm() { echo theirs; }\nINIT", cwd: "/");
        for (var time = 0; time < 3; time++)
        {
            sh.OpenPicker("ji shop");
            sh.Press(sh.Screen.Contains("> ~/shop-admin") ? [] : ["Down"]);
            sh.WaitFor("> ~/shop-admin");
            sh.Enter();
            sh.Cd("/");
        }

        Assert.Contains("'command bm forget --query shop'", sh.Ok("j shop"));
        Assert.Contains("'command bm list'", sh.Run("g qqq"));
    }

    [Fact]
    public void The_welcome_goes_round_the_bm_of_oh_my_bash()
    {
        Assert.Contains("'bm --help'", Box.Bm("setup").Ok());
        Box.Write(".bashrc", "source \"$OSH\"/oh-my-bash.sh\n");
        Assert.Contains("'command bm --help'", Box.Bm("setup").Ok());
    }

    [Theory]
    [InlineData("bash", "bm() { command bm \"$@\"; }")]
    [InlineData("bash", "alias bm='bm '")]
    [InlineData("zsh", "alias j='noglob j'")]
    [InlineData("fish", "function bm; command bm $argv; end")]
    public void A_wrapper_around_our_command_is_no_clash(string kind, string wrapper)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{wrapper}");
        Assert.Equal(Tmux.Prompt, sh.Screen);
        sh.Ok("bm doctor");
    }

    [Theory]
    [EachShell]
    public void Taking_the_name_j_is_told(string kind)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\n{TestShell.Of(kind).Alias("j", "jobs")}\nINIT");
        Assert.Contains("replaced by ours: j;", sh.Screen);
        sh.Jumps("j /usr", to: "/usr");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void Several_clashes_are_one_line_that_also_names_an_alias_from_cd(string kind)
    {
        using var sh = new Tmux(Box, kind, "PROMPT\nalias z=jobs\nalias l=ls\nalias cd=z\nINIT", "--cmd z", columns: 200);
        Assert.Matches($"^bm: runs z even in scripts: cd; replaced by ours: z; already taken: l; see 'bm doctor' *\n{Tmux.Prompt}$", sh.Screen);
        Assert.Contains("remove that alias, and use 'bm setup --cmd cd'", sh.Ok("bm doctor"));
    }

    /// <summary>powerlevel10k sends all output to a file until its first prompt is ready, and warns if there was any.</summary>
    [Fact]
    public void A_notice_waits_until_an_instant_prompt_is_over()
    {
        const string InstantPrompt = """
            exec {out}>&1 {err}>&2 >~/held 2>&1
            release() { exec >&$out 2>&$err; }
            zmodload zsh/sched; first() { sched +0 release; }; precmd_functions+=(first)
            """;
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{InstantPrompt}\nalias g=git\nINIT");
        Assert.Contains("already taken: g;", sh.Ok("true"));
        Assert.Equal("", File.ReadAllText(Box.Home + "/held"));
        Assert.Equal("", sh.Ok("true"));
    }
}
