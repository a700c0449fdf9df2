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
        Assert.Equal($"~/{Usual} is gone. Which migrations?", Me.Last.Because);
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

    [Fact]
    public void In_the_best_match_a_close_rival_makes_it_ask_with_here_first()
    {
        StandInShopBesideARival();

        Assert.Equal(["w/shop", "fork/shop"], Me.IsAsked("shop"));
    }

    [Fact]
    public void In_the_best_match_a_script_stays_and_names_the_other_place()
    {
        StandInShopBesideARival();

        Assert.Equal("w/shop", Me.J("shop"));
        Assert.Equal("already here; for ~/fork/shop, jump to 'fork shop'", Me.Last.Because);
    }

    [Fact]
    public void Choosing_to_stay_is_remembered()
    {
        StandInShopBesideARival();
        Me.Choose("shop", "w/shop");
        Me.Pass(60);

        Me.Jumps("shop", to: "w/shop");
    }

    [Theory]
    [InlineData("x", "w/tool/vendor/golang.org/x")]
    [InlineData("ls", ".config/lsd")]
    [InlineData("foo", "w/tool/a/b/c/d/foo")]
    public void A_new_folder_that_is_buried_or_fits_few_letters_is_asked_about(string typed, string only)
    {
        Me.Dirs($"w/tool/.git w/mine/.git {only}");
        Me.Given("w/tool=5");
        Me.Cd("w/mine");

        Assert.Equal([only], Me.IsAsked(typed));
        Assert.Equal(only, Me.Ask(typed));
        Assert.True(Me.Last.Announce);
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

    [Theory]
    [InlineData("'unsure'", "a/api=20 b/api=19", true)]
    [InlineData("'unsure'", "a/api=30 b/api=9", false)]
    [InlineData("'close'", "a/api=30 b/api=9", true)]
    [InlineData("'close'", "a/api=90 b/api=3", false)]
    [InlineData("0.99", "a/api=90 b/api=3", true)]
    [InlineData("0.3", "a/api=20 b/api=19", false)]
    [InlineData("'never'", "a/api=2 b/api=1", false)]
    public void The_config_says_when_to_ask(string when, string history, bool asks)
    {
        Me.Config($"ask = {when}");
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
        Me.Shim = 2;
        Me.Given("a/conf=90 b/conf=12 c/conf=3");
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

    private void StandInShopBesideARival()
    {
        Me.Given("w/shop=20 fork/shop=6");
        Me.Cd("w/shop");
    }
}
