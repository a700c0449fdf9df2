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
            Assert.Equal((key, sh.Dialect.StatusAtPrompt(130), Box.Home), (key, sh.Status, sh.Cwd));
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
        using var sh = new Tmux(Box, kind, $"PROMPT\n{TestShell.Of(kind).Shell.Export("BM_PRIVATE", "1")}\nINIT");
        sh.Asks("j api");
        sh.Answer("~/left/api");
        Assert.Equal(Left, sh.Cwd);

        sh.Cd(Box.Home);
        sh.Asks("j api");
        Assert.Equal(before, Box.Visits());
    }
}
