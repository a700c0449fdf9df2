namespace Bookmarks.Tests.Shells;

/// <summary>What the user sees of a jump that finds nothing or is cancelled.</summary>
public class FailedJumpTests : Sandboxed
{
    [Theory]
    [EachShell(Without = Feature.Main)]
    public void A_miss_is_reported_although_the_user_has_set_BM_QUIET(string kind)
    {
        Box.Environment["BM_QUIET"] = "yes";
        using var sh = new Tmux(Box, kind);
        Assert.Contains("no match", sh.Run("j qqq"));
    }

    [Theory]
    [InlineData("", "j qqq")]
    [InlineData("", "p qqq")]
    [InlineData("--cmd cd", "cd qqq")]
    public void A_miss_in_Elvish_fails_without_the_traceback_of_the_shim(string flags, string line)
    {
        using var sh = new Tmux(Box, "elvish", flags: flags, columns: 200);
        Assert.DoesNotContain("__bm_", sh.Run(line));
        Assert.Equal(1, sh.Status);
    }

    [Theory]
    [InlineData("j qqq; touch ran")]
    [InlineData("mine")]
    public void A_miss_in_Elvish_stops_the_code_that_follows(string line)
    {
        using var sh = new Tmux(Box, "elvish");
        sh.Ok("fn mine { j qqq; touch ran }");
        sh.Run(line);
        Assert.Equal(1, sh.Status);
        Assert.False(File.Exists(Box.Home + "/ran"));
    }
}
