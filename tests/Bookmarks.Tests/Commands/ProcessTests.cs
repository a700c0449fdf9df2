namespace Bookmarks.Tests.Commands;

/// <summary>What only a real process shows: pipes, raw arguments, and advice that a shell runs.</summary>
public class ProcessTests : Sandboxed
{
    [Fact]
    public void A_path_that_a_shell_cannot_hold_is_left_out_of_its_variables()
    {
        Box.Bash("mkdir $'\\xff' good; bm add bad $'\\xff'; bm add good good").Ok();
        var ran = Box.Bm("export", "--env", "nushell");
        Assert.StartsWith("$env.DIR_good = ", Assert.Single(ran.Lines));
        Assert.Contains("left out: bad", ran.Err);
    }

    [Fact]
    public void A_closed_pipe_ends_it_quietly()
    {
        Box.Bm("import", "z", Box.Write("z", string.Concat(Enumerable.Range(0, 20_000).Select(i => $"/srv/place{i}|1|1\n")))).Ok();
        Assert.Equal(new Ran(0, "0\n", ""), Box.Bash("bm query --list | head -1 >/dev/null; echo ${PIPESTATUS[0]}"));
    }

    [Fact]
    public void The_command_that_is_named_for_another_home_mends_its_paths()
    {
        var shop = Box.Dir("work/shop");
        Box.Write(".z", "/Users/Ann Lee/work/shop|9|1700000000\n");
        Box.Write(".warprc", "store:/Users/Ann Lee/work/shop\n");
        var advice = Box.Bm("import").Err.Split('\n')[0].Split("with: ")[1];

        Box.Bash(advice).Ok();
        Assert.Equal([shop], Box.Visits().Keys);
        Assert.Equal(shop, Box.Bookmarks()["store"]);
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void The_picker_is_suggested_by_the_name_that_it_has_in_the_shell(string kind)
    {
        Box.Bm("daemon", "start").Ok();
        using var sh = new Tmux(Box, kind, flags: "--cmd z");
        Assert.Equal("bm: unknown flag: -i; 'zi' chooses from a list", sh.Run("z -i api"));
        Assert.Equal(2, sh.Status);
    }
}
