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
    [InlineData("", "j 'q;q'")]
    [InlineData("", "p qqq")]
    [InlineData("--cmd cd", "cd qqq")]
    public void A_miss_in_Elvish_is_one_line(string flags, string line)
    {
        using var sh = new Tmux(Box, "elvish", flags: flags, columns: 200);
        Assert.Single(sh.Run(line).Split('\n'), text => text != "");
    }

    [Fact]
    public void Escape_in_the_picker_prints_nothing_in_Elvish()
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, "elvish");
        sh.OpenPicker("ji");
        var before = sh.Prompts;
        sh.Press("Escape");
        sh.WaitForPrompt(before);
        Assert.DoesNotContain("Exception", sh.Screen);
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
