using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>What the moves after a jump teach about its words.</summary>
public class LearningTests : InProcessTest
{
    [Theory]
    [InlineData("api", "w/api", "w/api/src/openapi")]
    [InlineData("proj", "w/projects", "w/projects/project-x")]
    [InlineData("kernel", "w/kernel", "w/kernel/kernel")]
    [InlineData("lib", "w/libs/lib", "w/libs")]
    public void Going_deeper_or_up_teaches_nothing(string typed, string landing, string next)
    {
        Me.Given($"{landing}=30");
        for (var i = 0; i < 4; i++)
        {
            Assert.Equal(landing, Me.J(typed));
            Me.Cd(next);
            Me.Work();
        }

        Assert.Equal((landing, false), (Me.J(typed), Me.Last.Announce));
    }

    [Fact]
    public void Going_back_teaches_nothing()
    {
        Me.Given("w/shop=3 w/shop-admin=30");
        Me.Cd("w/shop-admin");
        for (var i = 0; i < 4; i++)
        {
            Assert.Equal("w/shop", Me.J("shop"));
            Me.Cd("w/shop-admin");
            Me.Pass(600);
        }

        Me.Work();
        Assert.Equal("w/shop", Me.J("shop"));
    }

    [Fact]
    public void A_look_next_door_now_and_then_does_not_overturn_a_whole_name()
    {
        Me.Given("w/shop=3 w/shop-admin=50");
        for (var i = 0; i < 4; i++)
        {
            Assert.Equal("w/shop", Me.J("shop"));
            Me.Cd("w/shop-admin");
            Me.Work();
            Assert.Equal("w/shop", Me.J("shop"));
            Me.Work();
        }
    }

    [Fact]
    public void A_look_next_door_does_not_undo_a_habit_but_does_a_single_landing()
    {
        Me.Given("w/api-server=30 w/api-docs=1 w/web-shop=2 w/web-blog=1");
        for (var i = 0; i < 4; i++)
        {
            Me.J("api");
            Me.Work();
        }

        foreach (var (typed, nextDoor) in new[] { ("api", "w/api-docs"), ("web", "w/web-blog") })
        {
            Me.J(typed);
            Me.Cd(nextDoor);
            Me.Work();
        }

        Assert.Equal(("w/api-server", false), (Me.Ask("api"), Me.Last.Announce));
        Assert.Equal("w/web-blog", Me.Ask("web"));
    }

    [Fact]
    public void A_repeat_overturns_a_whole_name_and_every_later_jump_says_how_to_undo_that()
    {
        TeachShopAdmin();
        Assert.Equal("w/shop-admin", Me.J("shop"));
        Assert.True(Me.Last.Announce);
        Assert.Contains("'bm forget --query shop'", Me.Last.Because);
    }

    [Fact]
    public void What_was_learnt_is_explained_and_can_be_dropped()
    {
        TeachShopAdmin();
        Assert.Equal(["chosen", null], Me.Query("shop").Select(place => place.Why!.Learnt));

        Me.Api.Forget(Me.Fill(new ForgetRequest { Query = ["SHOP"] }));
        Me.Crash();
        Assert.Equal(("w/shop", false), (Me.Ask("shop"), Me.Last.Announce));
        Assert.Contains("nothing was learnt", Assert.Throws<BookmarksException>(() => Me.Api.Forget(new ForgetRequest { Query = ["other"] })).Message);
    }

    [Fact]
    public void A_choice_in_the_picker_is_a_correction()
    {
        Me.Given("w/shop=30 w/shop-admin=3");
        Me.Api.Choose(Me.Fill(new ChooseRequest { Words = ["sho"], Path = Me.At("w/shop-admin") }));
        Me.Cd("w/shop-admin");
        Me.Work();
        Assert.Equal("w/shop-admin", Me.Ask("sho"));
    }

    [Theory]
    [InlineData("again")]
    [InlineData("cd")]
    [InlineData("back, then cd")]
    public void Three_corrections_teach_the_query_and_survive_a_crash(string how)
    {
        Me.Shim = 2;
        Me.Given("a/kernel=20 b/kernel=10");
        var before = Me.Query("a kernel")[0].Why!.Use;
        for (var i = 0; i < 3; i++)
        {
            var isWrong = Me.J("kernel") == "a/kernel";
            if (isWrong && how != "cd")
                Me.J(how == "again" ? "kernel" : "-");
            if (isWrong && how != "again")
                Me.Cd("b/kernel");
            Me.Work();
        }

        Me.Crash();
        Assert.Equal("b/kernel", Me.Ask("kernel"));
        Assert.True(Me.Query("a kernel")[0].Why!.Use < before, "the abandoned landings earned something");
    }

    [Fact]
    public void A_repeat_goes_round_the_matches_in_this_shell_only()
    {
        Me.Shim = 2;
        Me.Given("a/conf=30 b/conf=20 c/conf=10");
        Assert.Equal(["a/conf", "b/conf", "c/conf", "a/conf", "b/conf"], Enumerable.Range(0, 5).Select(_ => Me.J("conf")).ToList());
        (Me.Session, Me.Here) = ("two", "");
        Assert.Equal("a/conf", Me.J("conf"));
    }

    [Fact]
    public void The_round_reaches_every_match_past_a_child_of_the_same_name()
    {
        Me.Shim = 2;
        Me.Given("a/conf=30 b/conf=20 c/conf=10");
        Me.Dir("a/conf/conf");
        Assert.Equal(["a/conf", "a/conf/conf", "b/conf", "c/conf"], Enumerable.Range(0, 4).Select(_ => Me.J("conf")).ToList());
    }

    [Fact]
    public void A_private_shell_jumps_and_leaves_no_trace()
    {
        Me.Given("w/shop=3 w/shop-admin=1");
        Me.IsPrivate = true;
        Assert.Equal("w/shop-admin", Me.J("dmin"));
        Me.Cd("w/diary");
        Me.RunMaintenance();
        Assert.Equal("w/shop-admin=1 w/shop=3", Me.Visits());
        Assert.DoesNotContain("diary", Me.Stored());
        Assert.Empty(Me.Coordinator.Read(state => state.History.Habits));
    }

    [Fact]
    public void A_shim_of_the_first_release_is_sent_to_bm_for_a_guess_which_its_cd_may_not_make()
    {
        Me.Given("w/mailer=3");
        Me.Session = "1.2.zsh";
        string Direct(string word, bool? asCd) => Me.Api.ShellJump(Me.Fill(new JumpRequest { Words = [word], AsCd = asCd }));
        Assert.StartsWith("cd:", Direct("mailer", asCd: null));
        Assert.StartsWith("cd:", Direct("mialer", asCd: false));
        Assert.ThrowsAny<BookmarksException>(() => Direct("mialer", asCd: null));
    }

    private void TeachShopAdmin()
    {
        Me.Shim = 2;
        Me.Given("w/shop=3 w/shop-admin=50");
        Assert.Equal(("w/shop", "w/shop-admin"), (Me.J("shop"), Me.J("shop")));
        Me.Work();
    }
}
