namespace Bookmarks.Tests.Shells;

public class DryRunTests : Sandboxed
{
    [Theory]
    [EachRoute]
    public void A_dry_run_prints_the_destination_stays_and_knows_the_previous_directory(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        Assert.Equal(Box.Home + "/w/shop", sh.Ok("j --dry-run shop"));
        Assert.Equal(Box.Home, sh.Cwd);

        sh.Cd(Box.Dir("first"));
        sh.Cd(Box.Dir("second"));
        Assert.Equal(Box.Home + "/first", sh.Ok("j --dry-run -"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    [InlineData("dash")]
    public void A_dry_run_follows_a_CDPATH_that_is_not_exported(string kind)
    {
        var inside = Box.Dir("../outside/inside");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{TestShell.Of(kind).Shell.Language.Assign("CDPATH", Box.Root + "/outside")}\nINIT");
        Assert.EndsWith(inside, sh.Ok("j --dry-run inside"));
    }

    [Fact]
    public void An_unsure_dry_run_prints_where_a_script_would_go()
    {
        Box.Visit("left/api", "right/api");
        using var sh = new Tmux(Box, "bash");
        var printed = sh.Ok("j --dry-run api").Split('\n')[^1];
        Assert.Equal(Box.Bm("jump", "api").Ok().Trim(), printed);
    }

    [Fact]
    public void A_dry_run_creates_no_directory()
    {
        Assert.Equal(Box.Home + "/new/deep", Box.Bm("jump", "--dry-run", "-m", "new/deep").Ok().Trim());
        Assert.False(Directory.Exists(Box.Home + "/new"));
    }
}
