using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>What is shown while a jump is typed is what Enter then does.</summary>
public class PreviewTests : InProcessTest
{
    [Fact]
    public void Each_repeat_shows_the_next_match()
    {
        Me.Shim = 2;
        Me.Given("a/infra=90 b/infra=12 c/infra=3");
        foreach (var place in new[] { "a/infra", "b/infra", "c/infra" })
        {
            Assert.Equal("~/" + place, Me.Preview("infra"));
            Assert.Equal("~/" + place, Me.Preview("infra"));
            Me.Jumps("infra", to: place);
        }
    }

    [Theory]
    [InlineData("-", "other")]
    [InlineData("-u 2", "w")]
    [InlineData("-b", "other")]
    [InlineData("--bookmark work", "marked")]
    public void A_move_without_a_search_shows_where_it_leads(string typed, string place)
    {
        Me.Api.Add(Me.Fill(new AddRequest { Name = "work", Path = Me.Dir("marked") }));
        Me.Cd("other");
        Me.Cd("w/shop/api");

        Assert.Equal("~/" + place, Me.Preview(typed));
        Me.Jumps(typed, to: place);
    }

    [Fact]
    public void A_jump_that_will_ask_shows_its_first_choice_and_how_many_more()
    {
        Me.Given("a/api=1 b/api=1 c/api=1");
        var shown = Me.Preview("api");
        Assert.Equal($"? ~/{Me.IsAsked("api")[0]} (will ask: 3 matches)", shown);
    }

    [Theory]
    [InlineData("qqq", "(no match: qqq)")]
    [InlineData("--bookmark wo", "(no such bookmark: wo)")]
    [InlineData("-l", "")]
    [InlineData("--dry-run qqq", "")]
    [InlineData("$HOME", "")]
    public void A_failure_is_shown_and_what_is_no_jump_is_not(string typed, string shown) => Assert.Equal(shown, Me.Preview(typed));

    [Fact]
    public void A_folder_that_the_jump_would_create_is_not_created()
    {
        Assert.Equal("~/fresh", Me.Preview("-m fresh"));
        Assert.False(Directory.Exists(Me.At("fresh")));
    }
}
