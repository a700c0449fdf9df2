namespace Bookmarks.Tests.Shells;

/// <summary>bash asks the daemon through named pipes. A wrapper of bm notes each time that it runs the program instead.</summary>
public class BashPipeTests : Sandboxed
{
    private readonly string _calls;

    public BashPipeTests()
    {
        _calls = Box.Root + "/calls";
        var wrapper = Box.Write("bin/bm", $"#!/bin/sh\n[ \"$1\" = jump ] && echo \"$*\" >>{_calls}\nexec {Machine.Published}/bm \"$@\"\n");
        File.SetUnixFileMode(wrapper, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        Box.Visit("w/alpha", "w/beta", "w/café 100%");
    }

    private string Calls => Machine.ReadOrEmpty(_calls);

    private string[] Pipes => Directory.GetFiles(Box.Data + "/run/pipes", "*.bash.*");

    [Fact]
    public void A_jump_starts_no_process_and_leaves_nothing_behind()
    {
        using var sh = new Tmux(Box, "bash/pipes");
        const string State = "echo $! $REPLY; jobs; ls /proc/$$/fd";
        sh.Ok("REPLY=mine; true & wait");
        var before = sh.Ok(State);

        sh.Jumps("j cafe", to: Box.Home + "/w/café 100%");
        sh.Jumps("j alpah", to: Box.Home + "/w/alpha", prints: "~/w/alpha");
        Assert.Equal(("", before), (Calls, sh.Ok(State)));
    }

    [Theory]
    [InlineData("bash/pipes")]
    [InlineData("zsh")]
    public void A_miss_runs_no_bm_and_a_listing_runs_one(string kind)
    {
        Box.Bm("add", "work").Ok();
        using var sh = new Tmux(Box, kind);
        Assert.Equal(Box.Bm("jump", "qqq").Err.Trim(), sh.Run("j qqq"));
        Assert.Equal((1, ""), (sh.Status, Calls));

        Assert.Contains("work", sh.Ok("j -l"));
        Assert.Equal("jump -l\n", Calls);
    }

    [Fact]
    public void What_the_pipes_cannot_carry_goes_to_bm()
    {
        Box.Visit("w/say \"hi\"");
        using var sh = new Tmux(Box, "bash/pipes");
        Assert.Equal(Box.Home + "/w/beta", sh.Ok("(j beta; pwd)"));
        sh.Jumps("j '\"hi'", to: Box.Home + "/w/say \"hi\"");
        Assert.Equal("jump beta\njump \"hi\n", Calls);
    }

    [Fact]
    public void A_dead_daemon_is_not_waited_for_and_its_successor_is_found()
    {
        using var sh = new Tmux(Box, "bash/pipes");
        Box.Kill();
        sh.Ok("asked=$__bm_requests");
        sh.Jumps("j alpha", to: Box.Home + "/w/alpha");
        sh.Ok("((__bm_requests == asked))");

        sh.WaitForPipes();
        sh.Jumps("j beta", to: Box.Home + "/w/beta");
        Assert.Equal("jump alpha\n", Calls);
    }

    [Fact]
    public void A_late_answer_is_never_taken_for_the_next_one()
    {
        using var sh = new Tmux(Box, "bash/pipes");
        var daemon = Box.Pid;
        Machine.Signal(daemon, "STOP");
        sh.Jumps("j alpha", to: Box.Home + "/w/alpha");
        Machine.Signal(daemon, "CONT");

        // An answer from the daemon lifts the mark that keeps the shims away from it.
        Box.Bm("list");
        var answers = Pipes.Single(pipe => pipe.EndsWith(".out", StringComparison.Ordinal));
        sh.WaitFor(() => Box.Bash($"read -t 0 <>{answers}").Status == 0);

        sh.Jumps("j beta", to: Box.Home + "/w/beta");
        Assert.Equal("jump alpha\n", Calls);
    }

    [Fact]
    public void Two_shells_that_jump_at_once_never_mix_their_answers()
    {
        using var one = new Tmux(Box, "bash/pipes");
        using var other = new Tmux(Box, "bash/pipes");
        (Tmux Shell, string Word)[] shells = [(one, "alpha"), (other, "beta")];
        foreach (var (sh, word) in shells)
            sh.Type($"for i in {{1..200}}; do cd /; j {word}; echo $PWD; done >~/{word}\r");

        foreach (var (sh, word) in shells)
        {
            sh.WaitForPrompt(1);
            Assert.Equal(Enumerable.Repeat($"{Box.Home}/w/{word}", 200), File.ReadAllLines($"{Box.Home}/{word}"));
        }

        Assert.True(Calls.Split('\n').Length < 100, "most jumps went to bm");
    }

    [Fact]
    public void The_pipes_of_a_shell_that_has_ended_are_cleared_away()
    {
        string[] ended;
        using (new Tmux(Box, "bash/pipes"))
            ended = Pipes;
        Assert.Equal(2, ended.Length);
        Machine.Eventually(() => !Directory.Exists("/proc/" + Path.GetFileName(ended[0]).Split('.')[0]), () => "the shell lives on");

        using var next = new Tmux(Box, "bash/pipes");
        Assert.Empty(Pipes.Intersect(ended));
    }
}
