using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>When a jump goes, when it asks, and what it does with nobody to ask.</summary>
public class AskingTests : InProcessTest
{
    private const string Usual = "shop/db/migrations";
    private const string Backup = "backup/shop/db/migrations";

    [Fact]
    public void When_the_usual_place_is_gone_it_asks_and_says_so()
    {
        RemoveTheUsualPlace();

        Assert.Equal([Backup], Me.IsAsked("migrations"));
        Assert.Equal($"the usual place, ~/{Usual}, is gone", Me.Last.Because);
    }

    [Theory]
    [InlineData("migrations")]
    [InlineData("db/migrations")]
    [InlineData("shop migr")]
    public void When_the_usual_place_is_gone_a_script_does_not_enter_its_backup(string typed)
    {
        RemoveTheUsualPlace();

        Assert.Contains("is missing", Me.Fails(typed));
    }

    [Fact]
    public void A_path_below_a_match_that_is_gone_does_not_lead_into_its_backup()
    {
        Me.Given("w/shop=20");
        Me.Sh("rm -r w/shop; mkdir -p backup/shop/db");

        Assert.Equal(["backup/shop/db"], Me.IsAsked("shop/db"));
    }

    [Fact]
    public void When_the_usual_place_is_gone_a_script_takes_a_known_runner_up_and_says_why()
    {
        Me.Given("blog/migrations=2");
        RemoveTheUsualPlace();

        Assert.Equal("blog/migrations", Me.Ask("migrations"));
        Assert.Contains("is gone", Me.Last.Because);
    }

    [Fact]
    public void An_answer_given_while_the_usual_place_is_gone_holds_only_until_it_is_back()
    {
        RemoveTheUsualPlace();
        Me.Choose("migrations", Backup);
        Me.Work();
        Me.Jumps("migrations", to: Backup);
        Me.Work();

        Me.Dir(Usual);
        Me.Jumps("migrations", to: Usual);
    }

    [Fact]
    public void A_deleted_folder_that_was_hardly_used_is_no_reason_to_ask_about_a_daily_one()
    {
        Me.Given("scratch/api=1 w/api-server=50");
        Me.Sh("rm -r scratch/api");

        Me.Jumps("api", to: "w/api-server");
    }

    [Fact]
    public void A_folder_that_was_deleted_long_ago_is_not_the_usual_place()
    {
        Me.Given("gone/api=200");
        Me.Sh("rm -r gone");
        Me.Pass(400 * 86_400);
        Me.Given("w/api-server=5");

        Me.Jumps("api", to: "w/api-server");
    }

    [Theory]
    [InlineData(800, true)]
    [InlineData(10, false)]
    public void A_best_match_that_was_given_up_for_another_is_asked_about(int daysSince, bool asks)
    {
        Me.Given("old/web=3");
        Me.Pass(daysSince * 86_400);
        Me.Given("w/webapp=40");

        Assert.Equal(asks, Me.AtPrompt("web").Choices is not null);
    }

    [Fact]
    public void A_long_break_is_no_reason_to_ask()
    {
        Me.Given("a/web=40 b/web=5");
        Me.Pass(800 * 86_400);

        Me.Jumps("web", to: "a/web");
    }

    [Fact]
    public void New_namesakes_elsewhere_are_no_rivals_of_the_one_in_my_checkout()
    {
        Me.Dirs("w/mine/.git w/mine/docs w/other/docs");
        Me.Cd("w/mine/src");

        Me.Jumps("docs", to: "w/mine/docs");
    }

    [Fact]
    public void A_new_folder_in_a_backup_is_offered_last_and_never_entered_unasked()
    {
        Me.Dirs("backup/flask work/flask backup/attic");

        Assert.Equal(["work/flask", "backup/flask"], Me.IsAsked("flask"));
        Assert.Equal(["backup/attic"], Me.IsAsked("attic"));
    }

    [Fact]
    public void Leaving_my_checkout_for_a_seldom_visited_place_is_printed()
    {
        Me.Dir("mine/.git");
        Me.Given("Downloads/build=1");
        Me.Cd("mine");

        Me.Jumps("build", to: "Downloads/build");
        Assert.True(Me.Last.Announce);
    }

    [Fact]
    public void The_same_jump_again_does_not_enter_a_new_copy_unasked()
    {
        Me.Given("work/atlas=50");
        Me.Dir("backup/2024/atlas");
        Me.Jumps("atl", to: "work/atlas");

        Assert.Equal(["work/atlas", "backup/2024/atlas"], Me.IsAsked("atl"));
        Assert.Equal("work/atlas", Me.Ask("atl"));
    }

    [Theory]
    [InlineData("atl")]
    [InlineData("atlas")]
    public void From_inside_a_place_its_name_does_not_lead_to_a_new_copy(string typed)
    {
        Me.Given("work/atlas=50");
        Me.Dir("backup/2024/atlas");
        Me.Cd("work/atlas");

        Me.Jumps(typed, to: "work/atlas");
    }

    [Theory]
    [InlineData("shop")]
    [InlineData("sho")]
    public void In_the_best_match_a_known_rival_makes_it_ask_with_here_first(string typed)
    {
        StandInShopBesideAnOldOne();

        Assert.Equal(["w/shop", "old/shop"], Me.IsAsked(typed));
    }

    [Fact]
    public void In_the_best_match_a_script_stays_and_the_same_jump_again_goes_on()
    {
        StandInShopBesideAnOldOne();

        Assert.Equal("w/shop", Me.J("shop"));
        Assert.Equal("already here; for ~/old/shop, jump to 'old shop'", Me.Last.Because);
        Assert.Equal("old/shop", Me.J("shop"));
    }

    [Fact]
    public void Choosing_to_stay_is_remembered()
    {
        StandInShopBesideAnOldOne();
        Me.Choose("shop", "w/shop");
        Me.Pass(60);

        Me.Jumps("shop", to: "w/shop");
    }

    [Theory]
    [InlineData("x", "w/tool/vendor/golang.org/x")]
    [InlineData("ls", ".config/lsd")]
    [InlineData("foo", "w/tool/a/b/c/d/foo")]
    [InlineData("logs", ".config/Code/logs")]
    public void A_new_folder_that_is_buried_or_fits_few_letters_is_asked_about(string typed, string only)
    {
        Me.Dirs($"w/tool/.git w/mine/.git {only}");
        Me.Given("w/tool=5");
        Me.Cd("w/mine");

        Assert.Equal([only], Me.IsAsked(typed));
        Assert.Equal(only, Me.Ask(typed));
        Assert.True(Me.Last.Announce);
    }

    [Theory]
    [InlineData("taxes", "Documents/taxes")]
    [InlineData("compo", "w/mine/a/b/c/src/components")]
    [InlineData("nvim", ".config/nvim")]
    [InlineData("docs", "w/tool/docs")]
    [InlineData("tool foo", "w/tool/a/b/c/d/foo")]
    public void A_new_folder_that_is_near_and_the_only_good_fit_is_entered(string typed, string only)
    {
        Me.Dirs($"w/tool/.git w/mine/.git {only}");
        Me.Given("w/tool=5");
        Me.Cd("w/mine");

        Me.Jumps(typed, to: only);
        Assert.True(Me.Last.Announce);
    }

    [Theory]
    [InlineData("client-a", "client-b")]
    [InlineData("staging-eu", "staging-us")]
    [InlineData("projecta", "projectb")]
    [InlineData("lib-sync", "ls")]
    public void A_guess_that_may_be_another_name_is_asked_about(string known, string typed)
    {
        Me.Given($"w/{known}=20");

        Assert.Equal([$"w/{known}"], Me.IsAsked(typed));
    }

    [Theory]
    [InlineData("mialer")]
    [InlineData("mailre")]
    [InlineData("mailr")]
    [InlineData("maiiler")]
    public void An_evident_typo_goes(string typed)
    {
        Me.Given("w/mailer=1");

        Me.Jumps(typed, to: "w/mailer");
    }

    [Fact]
    public void A_seldom_visited_place_with_a_rival_is_asked_about_once()
    {
        Me.Given("a/api=1 b/api=2");
        Assert.Equal(["b/api", "a/api"], Me.IsAsked("api"));

        Me.Choose("api", "a/api");
        Me.Work();
        Me.Crash();

        Me.Jumps("api", to: "a/api");
    }

    [Fact]
    public void With_nobody_to_ask_the_message_names_words_that_reach_the_other_place()
    {
        Me.Given("blog/api=1 shop/api=2");

        Assert.Equal("shop/api", Me.Ask("api"));
        Assert.Equal("for ~/blog/api, jump to 'blog api'", Me.Last.Because);
        Me.Jumps("blog api", to: "blog/api");
    }

    [Fact]
    public void One_unasked_arrival_does_not_make_a_new_folder_sure()
    {
        Me.Dirs("a/notes b/notes");
        Me.Given("b/notes=1");
        Me.J("notes");
        Me.Work();

        Me.Given("a/notes=1");
        Assert.Equal(2, Me.IsAsked("notes").Count);
    }

    [Theory]
    [InlineData("unsure", "a/api=20 b/api=19", false)]
    [InlineData("close", "a/api=20 b/api=19", true)]
    [InlineData("close", "a/api=90 b/api=3", false)]
    [InlineData("never", "a/api=2 b/api=1", false)]
    public void The_config_says_when_to_ask(string when, string history, bool asks)
    {
        Me.Config($"ask = '{when}'");
        Me.Given(history);

        Assert.Equal(asks, Me.AtPrompt("api").Choices is not null);
    }

    [Theory]
    [InlineData("'always'")]
    [InlineData("true")]
    public void A_bad_value_of_ask_names_the_good_ones(string value)
    {
        Me.Config($"ask = {value}");

        Assert.Contains("line 1: ask must be \"unsure\", \"close\" or \"never\"", Me.AtPrompt("/").Warning);
    }

    [Fact]
    public void A_cd_never_asks()
    {
        Me.Given("a/api=1 b/api=2");

        Assert.Equal(Me.At("b/api"), Me.Api.Jump(Me.Fill(new JumpRequest { Words = ["api"], Ask = true, AsCd = true })).Path);
    }

    [Fact]
    public void A_shim_that_asks_the_daemon_itself_is_sent_to_bm_for_a_question()
    {
        Me.Given("a/api=1 b/api=2");

        Assert.ThrowsAny<BookmarksException>(() => Me.Api.ShellJump(Me.Fill(new JumpRequest { Words = ["api"], AsCd = false })));
    }

    [Fact]
    public void A_private_shell_is_asked_and_its_answer_is_not_learnt()
    {
        Me.Given("a/api=1 b/api=2");
        Me.IsPrivate = true;
        Me.Choose("api", "a/api");
        Me.Work();

        Assert.Equal(["b/api", "a/api"], Me.IsAsked("api"));
    }

    [Theory]
    [InlineData("api")]
    [InlineData("shop")]
    [InlineData("-b")]
    [InlineData("-m fresh/folder")]
    public void A_dry_run_gives_the_same_answer_and_changes_nothing(string typed)
    {
        Me.Given("a/api=1 b/api=2 w/shop=9");
        Me.Cd("a");
        Me.Cd("b");
        Me.RunMaintenance();
        var before = Me.Stored();

        var dry = Me.AtPrompt(typed, dryRun: true);
        Me.RunMaintenance();

        Assert.Equal(before, Me.Stored());
        Assert.False(Directory.Exists(Me.At("b/fresh")));
        Assert.Equivalent(Me.AtPrompt(typed), dry, strict: true);
    }

    [Fact]
    public void A_query_at_another_time_does_not_end_a_round_of_repeats()
    {
        Me.Given("a/conf=30 b/conf=20 c/conf=10");
        Me.Jumps("conf", to: "a/conf");
        Me.Jumps("conf", to: "b/conf");

        Me.Api.Query(new QueryRequest { Words = ["conf"], Session = "editor", At = Me.Now + 1_000_000 });
        Me.Api.Jump(new JumpRequest { Words = ["conf"], Cwd = "/", Session = "editor", At = Me.Now + 1_000_000, DryRun = true });

        Me.Jumps("conf", to: "c/conf");
    }

    [Fact]
    public void A_miss_says_what_to_try()
    {
        Assert.Contains("PARENT/NAME", Me.Fails("nothing"));
        Assert.Contains("only visited and bookmarked places were searched", Me.Fails("--known nothing"));
    }

    private void RemoveTheUsualPlace()
    {
        Me.Given($"{Usual}=20");
        Me.Dirs($"backup/shop/.git {Backup}");
        Me.Given("backup/shop=1");
        Directory.Delete(Me.At(Usual));
    }

    private void StandInShopBesideAnOldOne()
    {
        Me.Given("w/shop=20 old/shop=1");
        Me.Cd("w/shop");
    }
}
