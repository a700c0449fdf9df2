using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

public class MovedFolderTests : InProcessTest
{
    public MovedFolderTests()
    {
        Me.Given("w/shop=2 w/shop/src=3");
        Me.Save("shop", "w/shop");
    }

    [Theory]
    [InlineData("mv w/shop w/store", "w/store")]
    [InlineData("mkdir archive; mv w/shop archive/", "archive/shop")]
    [InlineData("mkdir -p archive/2026/done; mv w/shop archive/2026/done/store", "archive/2026/done/store")]
    [InlineData("mv w work", "work/shop")]
    [InlineData("mv w/shop w/webshop", "w/webshop")]
    [InlineData("cp -a w/shop w/copy; mv w/shop w/store", "w/store")]
    public void A_bookmark_follows_its_folder_with_all_below_it_and_says_so_once(string moving, string now)
    {
        Me.Crash(() => Me.Sh(moving));
        Assert.Equal(now, Me.Ask("--bookmark shop"));
        Assert.Contains("moved from", Me.Last.Because);

        Me.Crash();
        Assert.Equal((now, false), (Me.Ask("--bookmark shop"), Me.Last.Announce));
        Assert.Equal($"{now}/src=3 {now}=2", Me.Visits());
    }

    [Fact]
    public void A_visited_folder_is_followed_with_what_was_learnt_of_it()
    {
        Me.Shim = 2;
        Me.Given("other/src=30");
        Assert.Equal(("other/src", "w/shop/src"), (Me.J("src"), Me.J("src")));
        Me.Work();
        Me.Sh("mv w/shop w/store");
        Assert.Equal(("w/store/src", true), (Me.J("src"), Me.Last.Announce));
        Me.Work();
        Assert.Equal(("w/store/src", "shop=w/store"), (Me.J("src"), Me.Bookmarks()));
    }

    [Theory]
    [InlineData("w/store")]
    [InlineData("saved/shop-1")]
    public void The_path_of_a_bookmark_is_the_stored_one_and_the_new_place_is_only_mentioned(string now)
    {
        Me.Sh($"mkdir saved; mv w/shop {now}");
        var before = Me.Export();

        var answer = Me.Api.Path(new PathRequest { Name = "shop/src" });

        Assert.Equal(Me.At("w/shop/src"), answer.Path);
        Assert.Contains($"is now ~/{now}", answer.Because);
        Assert.Equal(before, Me.Export());
    }

    [Theory]
    [InlineData("w/shop.bak", "shop")]
    [InlineData("w/shop.old", "--bookmark shop")]
    [InlineData("w/shop~", "sho")]
    [InlineData("w/shop-2026-12-01", "sho")]
    [InlineData("w/old_shop", "shop")]
    [InlineData("w/shopbak", "shop")]
    [InlineData("backup/shop", "shop")]
    public void A_folder_that_was_set_aside_is_asked_about_and_a_script_fails(string aside, string typed)
    {
        Me.Sh($"mkdir backup; mv w/shop '{aside}'");

        Assert.Equal(aside, Me.IsAsked(typed)[0]);
        Assert.Contains("set aside", Me.Last.Because);
        Assert.Contains("set aside", Me.Fails(typed));
        Assert.Equal("shop=w/shop", Me.Bookmarks());
    }

    [Fact]
    public void A_script_does_not_enter_a_folder_that_was_set_aside_even_after_a_visit()
    {
        Me.Sh("mv w/shop w/shop.bak");
        Me.Cd("w/shop.bak/src");
        Me.Work();

        Assert.Contains("set aside", Me.Fails("src"));
        Assert.Contains("set aside", Me.Fails("src"));
    }

    [Fact]
    public void Choosing_a_folder_that_was_set_aside_holds_only_until_the_old_path_is_back()
    {
        Me.Sh("mv w/shop w/shop.bak");
        Me.Choose("shop", "w/shop.bak");
        Me.Work();
        Me.Jumps("shop", to: "w/shop.bak");
        Me.Work();

        Me.Dir("w/shop");
        Me.Jumps("shop", to: "w/shop");
    }

    [Theory]
    [InlineData("--bookmark shop", "w/shop")]
    [InlineData("src", "w/shop/src")]
    public void A_path_that_is_a_folder_again_gets_its_bookmarks_and_history_back(string typed, string expected)
    {
        FollowToStoreAndCloneAgain();

        Assert.Equal(expected, Me.Ask(typed));
        Assert.Contains("~/w/shop is a folder again", Me.Last.Because);
        Me.Crash();
        Assert.Equal("shop=w/shop", Me.Bookmarks());
        Assert.Equal("w/shop/src=3 w/shop=2", Me.Visits());
    }

    [Fact]
    public void Giving_back_is_told_once_and_is_one_undo_step()
    {
        FollowToStoreAndCloneAgain();
        Me.Ask("shop");

        Me.Ask("shop");
        Assert.False(Me.Last.Announce);
        Assert.StartsWith("undid the move of ~/w/store to ~/w/shop", Me.Undo().Done[0]);
        Assert.Equal(("w/store", "w/store/src=3 w/store=2"), (Me.Ask("shop"), Me.Visits()));
    }

    [Fact]
    public void What_was_saved_or_visited_at_the_new_place_stays_there()
    {
        FollowToStoreAndCloneAgain();
        Me.Cd("w/store");
        Me.Save("store", "w/store");

        Me.Ask("shop");

        Assert.Equal("shop=w/shop store=w/store", Me.Bookmarks());
        Assert.Equal("w/shop/src=3 w/shop=2 w/store=1", Me.Visits());
    }

    [Fact]
    public void A_folder_that_was_followed_twice_is_given_back_too()
    {
        Me.Sh("mv w/shop w/store");
        Me.Ask("shop");
        Me.Sh("mv w/store w/market");
        Me.Ask("shop");
        Me.Dir("w/shop");

        Assert.Equal("w/shop", Me.Ask("shop"));
    }

    [Fact]
    public void A_move_that_the_user_has_named_is_not_taken_back()
    {
        Me.Sh("mv w/shop w/store");
        Me.Mv("w/shop", "w/store");
        Me.Dir("w/shop");

        Assert.Equal("w/store", Me.Ask("shop"));
    }

    [Fact]
    public void A_dry_run_and_a_path_show_the_old_path_and_give_nothing_back_yet()
    {
        FollowToStoreAndCloneAgain();

        Assert.Equal(Me.At("w/shop"), Me.AtPrompt("shop", dryRun: true).Path);
        Assert.Equal(Me.At("w/shop/src"), Me.Api.Path(new PathRequest { Name = "shop/src" }).Path);
        Assert.Equal("shop=w/store", Me.Bookmarks());
    }

    [Fact]
    public void A_path_below_a_moved_bookmark_is_read_as_any_path_is()
    {
        Me.Sh("touch w/shop/src/main.c; ln -s loop w/shop/loop; mv w/shop w/store");

        Assert.Equal("no such directory: ~/w/store/nothing", Me.Fails("shop/nothing"));
        Assert.StartsWith("cannot reach: ~/w/store/loop", Me.Fails("shop/loop"));
        Assert.Equal("w/store/src", Me.Ask("shop/src/main.c"));
    }

    [Fact]
    public void A_dry_run_follows_nothing()
    {
        Me.Sh("mv w/shop w/store");

        Assert.Equal(Me.At("w/store"), Me.Api.Jump(Me.Fill(new JumpRequest { Words = ["shop"], DryRun = true })).Path);
        Assert.Equal("shop=w/shop", Me.Bookmarks());
    }

    [Theory]
    [InlineData("mv w ../elsewhere; cp -a ../elsewhere w; rm -r w/shop; mv ../elsewhere first", false)]
    [InlineData("mv w first; cp -a first w; rm -r w/shop", false)]
    [InlineData("mv w first; cp -a first w; rm -r w/shop", true)]
    [InlineData("mv w first; mkdir w", true)]
    public void A_child_is_not_followed_into_the_old_copy_of_its_parent(string replacing, bool visitsParent)
    {
        Me.Sh(replacing);
        if (visitsParent)
            Me.Cd("w");

        Assert.Contains("is missing", Me.Fails("shop"));
        Assert.Equal("shop=w/shop", Me.Bookmarks());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_child_is_not_followed_when_a_link_above_it_is_pointed_elsewhere(bool visitsLink)
    {
        Me.Sh("mkdir -p releases/1/log releases/2; ln -s releases/1 current");
        Me.Save("log", "current/log");
        Me.Sh("ln -sfn releases/2 current");
        if (visitsLink)
            Me.Cd("current");

        Assert.Contains("is missing", Me.Fails("--bookmark log"));
    }

    [Fact]
    public void A_rename_below_a_link_is_followed()
    {
        Me.Sh("mkdir -p disk/code/blog; ln -s disk/code code");
        Me.Save("blog", "code/blog");
        Me.Sh("mv code/blog code/diary");

        Assert.Equal("code/diary", Me.Ask("blog"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_move_is_followed_after_the_disk_has_got_another_volume_number(bool visitsParent)
    {
        Me.Coordinator.Update(state =>
        {
            foreach (var (path, identity) in state.History.Identities.ToList())
                state.History.SetIdentity(path, identity with { Volume = identity.Volume + 1 });
            return true;
        });
        if (visitsParent)
            Me.Cd("w");
        Me.Sh("mv w/shop w/store");

        Assert.Equal("w/store", Me.Ask("shop"));
    }

    [Fact]
    public void A_rename_inside_an_ignored_folder_is_followed()
    {
        Me.Dir("w/shop/.git");
        Me.Write("w/shop/.gitignore", "out");
        Me.Save("report", "w/shop/out/report");
        Me.Sh("mv w/shop/out/report w/shop/out/summary");

        Assert.Equal("w/shop/out/summary", Me.Ask("report"));
    }

    [Fact]
    public void A_shim_that_asks_the_daemon_itself_leaves_following_to_bm_which_prints_the_notice()
    {
        Me.Sh("mv w/shop w/store");

        Assert.ThrowsAny<BookmarksException>(() => Me.Api.ShellJump(Me.Fill(new JumpRequest { Words = ["shop"], AsCd = false })));
        Me.Ask("shop");
        Assert.Contains("moved from", Me.Last.Because);
    }

    [Fact]
    public void Undo_takes_it_back_for_good()
    {
        Me.Sh("mv w/shop w/store");
        Me.Ask("shop");
        Me.Undo();
        Assert.Equal(("shop=w/shop", "w/shop/src=3 w/shop=2"), (Me.Bookmarks(), Me.Visits()));
        Assert.Contains("is missing", Me.Fails("shop"));
    }

    [Theory]
    [InlineData("rm -r w/shop; mkdir w/a w/b w/c", null)]
    [InlineData("cp -a w/shop w/shop-copy; rm -r w/shop", "~/w/shop-copy")]
    [InlineData("mkdir backup; cp -a w/shop backup/; rm -r w/shop", "~/backup/shop")]
    [InlineData("mkdir -p .local/share/Trash/files; mv w/shop .local/share/Trash/files/", null)]
    [InlineData("mkdir -p w/.Trash-1000/files; mv w/shop w/.Trash-1000/files/", null)]
    [InlineData("mv w ../unplugged", null)]
    public void Nothing_follows_a_folder_that_is_not_the_same(string losing, string? likely)
    {
        Me.Sh(losing);
        var message = Me.Fails("--bookmark shop");
        Assert.Contains($"'bm mv ~/w/shop {likely ?? "NEW"}'", message);
        Assert.DoesNotContain("bm rm", message);
        Assert.Equal("shop=w/shop", Me.Bookmarks());
    }

    [Fact]
    public void A_namesake_with_its_own_history_or_in_another_project_is_not_suggested()
    {
        Me.Given("client/shop=1");
        Me.Sh("mkdir -p app/.git app/shop; rm -r w/shop");

        Assert.Contains("'bm mv ~/w/shop NEW'", Me.Fails("--bookmark shop"));
    }

    [Fact]
    public void An_identity_that_is_not_safe_is_no_ground_to_act()
    {
        Me.Coordinator.Update(state =>
        {
            state.History.SetIdentity(Me.At("w/shop"), state.History.Identities[Me.At("w/shop")] with { Birth = 0 });
            return true;
        });
        Me.Sh("mv w/shop w/store");
        Assert.Contains("'bm mv ~/w/shop ~/w/store'", Me.Fails("shop"));
    }

    [Fact]
    public void A_folder_that_was_made_again_in_its_place_keeps_the_bookmark()
    {
        Me.Sh("mv w/shop w/shop.bak; mkdir w/shop");
        Assert.Equal(("w/shop", false), (Me.Ask("shop"), Me.Last.Announce));
    }

    [Fact]
    public void Neither_a_cd_nor_a_query_follows_anything()
    {
        Me.Sh("mv w/shop w/store");
        Assert.Contains("'bm mv'", Assert.Throws<BookmarksException>(() => Me.Query("shop", request => request.Limit = 1)).Message);
        Me.Fails("shop", asCd: true);
        Assert.Equal("shop=w/shop", Me.Bookmarks());
    }

    [Fact]
    public void Clean_keeps_the_history_of_a_folder_that_has_only_moved()
    {
        Me.Sh("mv w/shop w/store");
        var plan = new Cleaner(Me.Coordinator, Me.Home).Plan();
        Assert.Equal((0, 2), (plan.Deleted.Count, plan.Moved));
    }

    [Fact]
    public void Clean_keeps_what_may_have_moved_to_where_its_search_did_not_get()
    {
        Me.Coordinator.Discovery.Budget = 5;
        Me.Sh("for i in $(seq 10); do seq -f big/$i/%g 20; done | xargs mkdir -p; mv w/shop big/9/19/store");

        var plan = new Cleaner(Me.Coordinator, Me.Home).Plan();

        Assert.Empty(plan.Deleted);
        Assert.Equal(2, plan.Unsearched);
    }

    [Fact]
    public void After_a_clean_is_undone_a_folder_that_turns_up_is_still_followed()
    {
        Me.Given("w/blog=3");
        Me.Sh("mv w/blog ../outside");
        var cleaner = new Cleaner(Me.Coordinator, Me.Home);
        cleaner.Apply(cleaner.Plan());
        Assert.DoesNotContain("blog", Me.Visits());

        Me.Undo();
        Me.Sh("mv ../outside w/diary");

        Assert.Equal("w/diary", Me.Ask("blog"));
    }

    [Fact]
    public void Mv_to_a_copy_of_the_same_name_is_not_misled_by_a_package_of_that_name()
    {
        Me.Save("requests", "requests");
        Me.Sh("mkdir requests/requests disk; cp -a requests disk/; rm -r requests");

        Me.Mv("requests", "disk/requests");

        Assert.Equal("requests=disk/requests shop=w/shop", Me.Bookmarks());
    }

    [Fact]
    public void Mv_into_an_existing_folder_goes_where_the_files_went()
    {
        Me.Sh("mkdir archive; mv w/shop archive/");
        Me.Mv("w/shop", "archive");
        Assert.Equal(("shop=archive/shop", "archive/shop/src=3 archive/shop=2"), (Me.Bookmarks(), Me.Visits()));
    }

    [Fact]
    public void A_rename_is_not_misled_by_a_package_of_the_old_name()
    {
        Me.Sh("mkdir w/shop/shop; mv w/shop w/store");
        Me.Mv("w/shop", "w/store");
        Assert.Equal("shop=w/store", Me.Bookmarks());
    }

    [Fact]
    public void Mv_merges_by_whole_components_and_undo_reverses_it_whole()
    {
        Me.Given("w/shopping=1 w/new/src=2");
        var before = (Me.Bookmarks(), Me.Visits());
        Assert.Contains("no such directory", Assert.Throws<BookmarksException>(() => Me.Mv("w/shop", "nowhere")).Message);
        Me.Mv("w/shop", "w/new");
        Me.Crash();
        Assert.Equal(("shop=w/new", "w/new/src=5 w/new=2 w/shopping=1"), (Me.Bookmarks(), Me.Visits()));
        Me.Undo();
        Assert.Equal(before, (Me.Bookmarks(), Me.Visits()));
    }

    private void FollowToStoreAndCloneAgain()
    {
        Me.Sh("mv w/shop w/store");
        Assert.Equal("w/store", Me.Ask("shop"));
        Me.Crash(() => Me.Dir("w/shop/src"));
    }
}
