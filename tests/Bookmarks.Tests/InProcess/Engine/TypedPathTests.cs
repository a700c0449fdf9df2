namespace Bookmarks.Tests.InProcess;

/// <summary>Words that look like paths, but do not lead where their text alone would.</summary>
public class TypedPathTests : InProcessTest
{
    [Theory]
    [InlineData("link", "../phys")]
    [InlineData("", "link/../phys")]
    [InlineData("", "~/link/../phys")]
    public void Two_dots_after_a_symlink_lead_to_the_real_parent_if_only_that_has_the_folder(string from, string typed)
    {
        Me.Dirs("real/target real/phys");
        Me.Sh("ln -s real/target link");
        Me.Here = from;
        Assert.Equal("real/phys", Me.Ask(typed));
    }

    [Fact]
    public void Two_dots_after_a_symlink_prefer_the_logical_parent()
    {
        Me.Dirs("real/target real/both both");
        Me.Sh("ln -s real/target link");
        Me.Here = "link";
        Assert.Equal("both", Me.Ask("../both"));
    }

    [Fact]
    public void A_name_that_starts_with_a_tilde_finds_the_known_folder()
    {
        Me.Given("w/~old=1 w/old=5");
        Assert.Equal("w/~old", Me.Ask("~old"));
    }

    [Fact]
    public void A_missing_path_below_home_is_not_searched_for()
    {
        Me.Given("w/old=1");
        Assert.Contains("no such directory", Me.Fails("~/old"));
    }
}
