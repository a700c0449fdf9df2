namespace Bookmarks.Tests.Shells;

/// <summary>An unsure jump at a prompt. Two namesakes that were each visited once make it unsure.</summary>
public class QuestionTests : Sandboxed
{
    public QuestionTests() => Box.Visit("left/api", "right/api");

    private string Left => Box.Home + "/left/api";

    [Theory]
    [EachRoute]
    public void An_unsure_jump_asks_can_be_cancelled_and_leaves_only_the_destination_on_the_screen(string kind)
    {
        using var sh = new Tmux(Box, kind);
        foreach (var key in new[] { "Escape", "C-c" })
        {
            sh.Asks("j api");
            sh.Cancel(key);

            // The other shells have a status of their own for an interrupt.
            var isOwnStatus = key == "C-c" && !sh.Dialect.Has(Feature.Main) && sh.Status != 0;
            Assert.Equal((key, isOwnStatus ? sh.Status : 130, Box.Home), (key, sh.Status, sh.Cwd));
            Assert.DoesNotContain("~/left/api", sh.Screen);
        }

        sh.Asks("j --known api");
        Assert.Contains("~/right/api", sh.Screen);
        Assert.Equal("~/left/api", sh.Answer("~/left/api"));
        Assert.Equal((0, Left), (sh.Status, sh.Cwd));

        // The choice has reached the store.
        Assert.Equal(Left, Box.Bm("query", "api").Ok());
    }

    [Fact]
    public void A_choice_is_pushed_if_the_jump_asked_for_that()
    {
        using var sh = new Tmux(Box, "bash");
        sh.Asks("j -p api");
        sh.Answer("~/left/api");
        Assert.Equal("~/left/api ~", sh.Ok("dirs"));
    }

    [Fact]
    public void The_current_directory_is_marked_and_choosing_it_prints_nothing()
    {
        using var sh = new Tmux(Box, "bash");
        sh.Cd(Left);
        sh.Asks("j api");
        Assert.Matches("Which api\\?\n> 1 ~/left/api +here\n  2 ~/right/api +just now", sh.Screen);
        Assert.Equal("", sh.Enter());
        Assert.Equal((0, Left), (sh.Status, sh.Cwd));
    }

    [Fact]
    public void A_digit_chooses_its_row_and_Tab_opens_the_picker()
    {
        using var sh = new Tmux(Box, "bash");
        sh.Asks("j api");
        sh.Press("Tab");
        sh.WaitFor("esc quit");
        sh.Cancel();

        sh.Asks("j api");
        sh.Cancel(key: "2");
        Assert.Equal((0, Left), (sh.Status, sh.Cwd));
    }

    [Theory]
    [EachShell(Feature.Main)]
    public void A_command_after_a_jump_to_a_folder_that_is_gone_waits_for_the_answer(string kind)
    {
        Box.Visit(("shop/db/migrations", 20));
        var backup = Box.Write("backup/shop/db/migrations/1.sql", "");
        Directory.Delete(Box.Home + "/shop/db/migrations");
        using var sh = new Tmux(Box, kind);
        sh.Asks("j migrations && rm *.sql");
        Assert.Contains("gone", sh.Screen);
        sh.Cancel();
        Assert.Equal((130, Box.Home), (sh.Status, sh.Cwd));
        Assert.True(File.Exists(backup));
    }

    [Theory]
    [EachShell]
    public void A_line_typed_ahead_neither_answers_nor_runs(string kind)
    {
        // The script keeps the shell busy, so that the line is waiting in the terminal when the jump starts.
        Box.Write("hold", "echo holding; until [ -e release ]; do sleep 0.02; done");
        using var sh = new Tmux(Box, kind);
        sh.Start("sh hold; j api");
        sh.WaitFor("holding");
        sh.Type("touch ahead\rtouch unfinished");
        sh.WaitFor("unfinished");
        Box.Write("release", "");

        sh.WaitFor(Asking.Hints);
        Assert.Contains("not run: touch unfinished", sh.Screen);
        sh.Cancel();
        sh.Ok("echo done");
        Assert.Equal(Box.Home, sh.Cwd);
        Assert.False(File.Exists(Box.Home + "/ahead"));
    }

    [Theory]
    [InlineData("TERM=dumb")]
    [InlineData("unset TERM")]
    public void A_dumb_terminal_gets_a_plain_failure_that_lists_the_choices(string setting)
    {
        using var sh = new Tmux(Box, "bash", $"PROMPT\n{setting}\nINIT");
        var lines = sh.Run("j api").Split('\n');
        Assert.Equal((1, Box.Home), (sh.Status, sh.Cwd));
        Assert.Matches(@"^bm: not sure: \S", lines[0]);
        Assert.Equal(["  ~/left/api", "  ~/right/api"], lines[1..^1].Order());
    }

    [Theory]
    [EachShell]
    public void A_private_shell_asks_and_learns_nothing(string kind)
    {
        var before = Box.Visits();
        using var sh = new Tmux(Box, kind, $"PROMPT\n{TestShell.Of(kind).Shell.Language.Export("BM_PRIVATE", "1")}\nINIT");
        sh.Asks("j api");
        sh.Answer("~/left/api");
        Assert.Equal(Left, sh.Cwd);

        sh.Cd(Box.Home);
        sh.Asks("j api");
        Assert.Equal(before, Box.Visits());
    }

    [Theory]
    [InlineData("bash", "f() { for i in 1 2; do j api; touch ran; done; }; f")]
    [InlineData("zsh", "f() { for i in 1 2; do j api; touch ran; done; }; f")]
    [InlineData("dash", "f() { for i in 1 2; do j api; touch ran; done; }; f")]
    [InlineData("busybox", "f() { for i in 1 2; do j api; touch ran; done; }; f")]
    [InlineData("ksh", "f() { for i in 1 2; do j api; touch ran; done; }; f")]
    [InlineData("fish", "function f; for i in 1 2; j api; touch ran; end; end; f")]
    [InlineData("pwsh", "function f { foreach ($i in 1, 2) { j api; touch ran } }; f")]
    [InlineData("nu", "for i in [1 2] { j api; touch ran }")]
    [InlineData("elvish", "for i [1 2] { j api; touch ran }")]
    [InlineData("xonsh", "j api && touch ran")]
    [InlineData("tcsh", "j api && touch ran")]
    public void Ctrl_C_stops_what_follows_the_jump(string kind, string line)
    {
        using var sh = new Tmux(Box, kind);
        sh.Asks(line);
        sh.Cancel("C-c");
        sh.Ok("echo done");
        Assert.Equal((Box.Home, false), (sh.Cwd, File.Exists(Box.Home + "/ran")));
    }

    [Theory]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Ctrl_C_stops_a_pasted_block(string kind)
    {
        using var sh = new Tmux(Box, kind);
        sh.Control("set-buffer", "j api\ntouch ran").Ok();
        sh.Control("paste-buffer", "-p").Ok();
        sh.WaitFor("touch ran");
        sh.Press("Enter");
        sh.WaitFor(Asking.Hints);
        sh.Cancel("C-c");
        sh.Ok("echo done");
        Assert.False(File.Exists(Box.Home + "/ran"));
    }

    [Theory]
    [EachRoute]
    public void A_line_that_is_run_again_asks_with_here_first(string kind)
    {
        Box.Visit(("blog/build", 3), ("shop/build", 40));
        using var sh = new Tmux(Box, kind);
        sh.Jumps("j build", to: Box.Home + "/shop/build");
        sh.Asks("j build");
        Assert.Matches("> 1 ~/shop/build +here\n  2 ~/blog/build", sh.Screen);
        sh.Enter();
        Assert.Equal(Box.Home + "/shop/build", sh.Cwd);
    }

    [Theory]
    [InlineData("bash/pipes")]
    [InlineData("zsh")]
    [InlineData("pwsh")]
    public void A_jump_during_which_the_daemon_stalls_counts_once(string kind)
    {
        Box.Visit(("w/shop", 5));
        Box.Bm("daemon", "start").Ok();
        using var sh = new Tmux(Box, kind);
        Box.Run("kill", "-STOP", $"{Box.Daemons.Single()}").Ok();
        sh.Jumps("j shop", to: Box.Home + "/w/shop");
        sh.Cd("/usr");
        Box.Run("kill", "-CONT", $"{Box.Daemons.Single()}").Ok();

        Assert.Equal(["~", "~/w/shop", "/usr"], sh.Ok("bm history").Split('\n').Select(line => line.Split(' ')[^1]));
    }
}
