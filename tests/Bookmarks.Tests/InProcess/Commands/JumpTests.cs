namespace Bookmarks.Tests.InProcess.Commands;

/// <summary>What jumps and queries print.</summary>
public class JumpTests : VerbTest
{
    [Fact]
    public void Only_a_jump_that_is_not_obvious_says_where_it_went()
    {
        Box.Visit("w/mailer");
        Box.Dir("w/billing");
        Assert.Equal(new Ran(0, Box.Home + "/w/mailer\n", ""), Box.Bm("jump", "mail"));
        Assert.Equal(new Ran(0, Box.Home + "/w/mailer\n", "~/w/mailer\n"), Box.Bm("jump", "mialer"));
        Assert.Equal(new Ran(0, Box.Home + "/w/billing\n", "~/w/billing\n"), Box.Bm("jump", "bill"));
        Box.Bm("jump", "qqq").Fails(1, "no match: qqq");
    }

    [Fact]
    public void Cdpath_is_taken_from_the_environment()
    {
        Box.Visit(("busy/lib", 9));
        Box.Environment["CDPATH"] = $":{Box.Home}/base";
        Assert.Equal(Box.Dir("base/lib"), Box.Bm("jump", "lib").Ok());
    }

    [Fact]
    public void Explain_shows_the_terms_and_query_changes_nothing()
    {
        Box.Visit(("w/shop-admin", 5), ("w/shop", 1));
        Box.Dir("w/shopping");
        var before = Box.Bm("export").Ok();
        var table = Box.Bm("query", "--explain", "shop").Lines;
        Assert.Matches("score +name +use +habit +place +rule +chance +visits +last +match +directory", table[0]);
        Assert.Matches("1 +now +whole name +~/w/shop$", table[1]);
        Assert.EndsWith("~/w/shopping (new)", table[3]);
        Assert.Equal($"{Box.Home}/w/shop\0{Box.Home}/w/shop-admin\0", Box.Bm("query", "--list", "--known", "-0", "shop").Ok());
        Assert.Equal(before, Box.Bm("export").Ok());
    }
}
