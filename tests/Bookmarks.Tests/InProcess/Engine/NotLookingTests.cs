using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>What a repeat, an old name and a script do. <see cref="InvariantTests"/> checks what they must never do.</summary>
public class NotLookingTests : InProcessTest
{
    [Fact]
    public void A_repeat_asks_with_here_first_and_its_answer_corrects_the_jump()
    {
        Me.Given("shop/build=40 blog/build=5");
        Me.Jumps("build", to: "shop/build");

        Assert.Equal(["shop/build", "blog/build"], Me.IsAsked("build"));
        Assert.Equal("? ~/shop/build (will ask: 2 matches)", Me.Preview("build"));
        Me.Choose("build", "blog/build");
        Me.Work();
        Assert.Equal("blog/build", Me.Ask("build"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3600)]
    public void A_repeat_never_enters_a_child_of_the_same_name_unasked(int seconds)
    {
        Me.Given("w/shop=5");
        Me.Dir("w/shop/shop");
        Me.Jumps("shop", to: "w/shop");
        Me.Pass(seconds);

        Assert.Equal(["w/shop", "w/shop/shop"], Me.IsAsked("shop"));
        Me.Choose("shop", "w/shop/shop");
        Me.Work();
        Me.Jumps("shop", to: "w/shop");
    }

    [Theory]
    [InlineData("ask = 'never'", JumpRequest.CurrentShim)]
    [InlineData("", 2)]
    public void Under_never_and_from_a_released_shim_a_repeat_goes_on_and_prints_the_place(string config, int shim)
    {
        Me.Config(config);
        Me.Shim = shim;
        Me.Given("shop/build=40 blog/build=5");
        Me.Jumps("build", to: "shop/build");

        Me.Jumps("build", to: "blog/build");
        Assert.True(Me.Last.Announce);
    }

    [Theory]
    [InlineData("", "build")]
    [InlineData("", "--sure build")]
    [InlineData("ask = 'never'", "build")]
    public void A_script_gets_the_same_answer_again_and_teaches_nothing(string config, string typed)
    {
        Me.Config(config);
        Me.Given("shop/build=40 blog/build=5");

        Me.Here = Me.Ask(typed);
        Assert.Equal(("shop/build", "shop/build"), (Me.Here, Me.Ask(typed)));
        Me.Work();
        Assert.DoesNotContain("destination", Me.Export());
    }

    [Theory]
    [InlineData("")]
    [InlineData("ask = 'never'")]
    public void Sure_fails_where_a_prompt_would_ask(string config)
    {
        Me.Config(config);
        Me.Given("a/api=1 b/api=1 w/out=9");
        Me.Sh("mv w/out w/release");

        Assert.StartsWith("not sure: Which api? ~/", Me.Fails("--sure api"));
        Assert.StartsWith("not sure: ~/w/out is now ~/w/release.", Me.Fails("--sure out"));
        Assert.Throws<BookmarksException>(() => Me.Api.Jump(Me.Fill(new JumpRequest { Words = ["api"], Ask = true, Sure = true })));
        Assert.Equal("a/api", Me.Ask("--sure a/api"));
    }

    [Theory]
    [InlineData("out", "")]
    [InlineData("--bookmark out", "")]
    [InlineData("out", "release")]
    [InlineData("--bookmark out", "release")]
    [InlineData("--bookmark out", "out")]
    public void An_old_name_asks_once_even_after_another_jump_has_followed_the_move(string typed, string earlier)
    {
        Me.Given("w/out=9");
        if (typed != "out")
            Me.Save("out", "w/out");
        Me.Sh("mv w/out w/release");
        if (earlier != "")
            Assert.Equal("w/release", Me.Ask(earlier));

        Assert.Equal(["w/release"], Me.IsAsked(typed));
        Assert.Equal("~/w/out is now ~/w/release. Which out?", Me.Last.Because);
        Me.Choose("out", "w/release");
        Me.Work();
        Me.Crash();
        Me.Jumps(typed, to: "w/release");
    }

    [Fact]
    public void The_new_name_just_goes_and_ranks_by_the_history_of_the_old()
    {
        Me.Given("w/out=40 other/release-notes=3");
        Me.Sh("mv w/out w/release");

        Me.Jumps("release", to: "w/release");
        Assert.Equal("other/release-notes=3 w/release=41", Me.Visits());
    }

    [Theory]
    [InlineData("mkdir archive; mv w/shop archive", "archive/shop")]
    [InlineData("mv w work", "work/shop")]
    public void A_folder_that_kept_its_name_is_followed_unasked(string moving, string now)
    {
        Me.Save("mark", "w/shop");
        Me.Sh(moving);

        Me.Jumps("mark", to: now);
    }

    [Fact]
    public void Only_a_jump_that_concerns_an_old_path_moves_anything_back()
    {
        Me.Given("a/api=1 b/api=1");
        Me.Save("shop", "shop");
        Me.Sh("mv shop store");
        Me.Ask("shop");
        Me.Dir("shop/.idea");

        Me.Ask("api");
        Me.Ask("store");
        Assert.Equal("shop=store", Me.Bookmarks());
        Me.Sh("rm -r shop");
        Assert.Equal("store", Me.Ask("shop"));
        Assert.StartsWith("undid the move of ~/shop to ~/store", Me.Undo().Done[0]);
        Assert.Equal("shop=shop", Me.Bookmarks());
    }

    [Fact]
    public void Undo_says_what_it_undid()
    {
        Me.Save("tax", "t");
        Me.Api.Rename(new RenameRequest { From = "tax", To = "taxes" });
        Me.Api.Remove(new RemoveRequest { Names = ["taxes"] });

        string[] expected = ["undid removing taxes", "undid renaming tax to taxes", "undid saving tax"];
        Assert.Equal(expected, expected.Select(_ => Me.Undo().Done[0].Split(';')[0]).ToList());
    }

    [Fact]
    public void Undo_leaves_a_bookmark_whose_later_steps_were_forgotten()
    {
        Me.Save("mark", "first");
        Me.Save("mark", "secret");
        Me.Save("mark", "last");
        Me.Forget("secret");
        Me.Undo();

        Assert.Contains("mark has changed since", Assert.Single(Me.Undo().Skipped));
        Assert.Equal("mark=last", Me.Bookmarks());
    }

    [Theory]
    [InlineData("clean")]
    [InlineData("follow")]
    [InlineData("remove")]
    [InlineData("rename")]
    public void Forgetting_reaches_a_path_that_is_no_longer_in_the_history(string how)
    {
        Me.Cd("w");
        if (how != "remove")
            Me.Given("w/secret=2 w/secret/plans=1");
        if (how is "follow" or "remove")
            Me.Save("mark", "w/secret");
        Me.RunMaintenance();
        Me.BackUp();
        Me.Sh(how is "clean" ? "rm -r w/secret" : how is "remove" ? "true" : "mv w/secret w/open");
        if (how == "clean")
            new Cleaner(Me.Coordinator, Me.Home).Apply(new Cleaner(Me.Coordinator, Me.Home).Plan());
        if (how == "follow")
            Me.Ask("mark");
        if (how == "remove")
            Me.Api.Remove(new RemoveRequest { Names = ["mark"] });

        Me.Forget(how == "rename" ? "w/open" : "w/secret", recursive: how == "rename");

        Assert.DoesNotContain("secret", Me.Stored());
    }

    [Fact]
    public void A_line_that_has_removed_its_destination_does_not_go_on_to_a_namesake()
    {
        Me.Given("aa/lynx=1 bb/lynxes=1");
        Me.Dir("cc/lynx");
        Assert.Equal("aa/lynx", Me.Ask("lynx"));
        Me.Sh("rm -r aa/lynx");

        Assert.Contains("~/aa/lynx is gone", Me.Fails("lynx"));
        Assert.Contains("cc/lynx", Me.IsAsked("lynx"));
    }

    [Theory]
    [InlineData("shop/src")]
    [InlineData("shop src")]
    public void An_old_name_asks_as_an_earlier_word_too(string typed)
    {
        Me.Given("w/shop=3 w/shop/src=3");
        Me.Sh("mv w/shop w/store");

        Assert.Equal("w/store/src", Me.IsAsked(typed)[0]);
    }

    [Fact]
    public void A_script_gets_the_same_answer_by_an_old_name_after_the_move_was_followed()
    {
        Me.Given("w/newt=3 oss/newton=1");
        Me.Sh("mv w/newt w/raven");

        Assert.Equal(("w/raven", "w/raven"), (Me.Ask("newt"), Me.Ask("newt")));
    }
}
