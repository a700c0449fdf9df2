namespace Bookmarks.Tests.InProcess;

/// <summary>Which known place the words lead to, and whether the jump says so.</summary>
public class MatchingTests : InProcessTest
{
    [Theory]
    [InlineData("shop-admin=50 shop=3", "shop", "shop")]
    [InlineData("catalog=40 app-logs=10", "log", "app-logs")]
    [InlineData("catalog=400 appLogs=1", "log", "appLogs")]
    [InlineData("cloud-storage-service=100 css-lab=2", "css", "css-lab")]
    [InlineData("docs=5 Documents=3", "Doc", "Documents")]
    [InlineData("shop/api=1 blog/api=9", "shop api", "shop/api")]
    [InlineData("shop/api=1 blog/api=9", "op/a", "shop/api")]
    [InlineData("Résumé=1", "resume", "Résumé")]
    [InlineData("Bu\u0308ro=1", "büro", "Bu\u0308ro")]
    [InlineData("資料=1", "資", "資料")]
    [InlineData("ΟΔΌΣ=1 Straße=1", "οδος", "ΟΔΌΣ")]
    [InlineData("ΟΔΌΣ=1 Straße=1", "STRASSE", "Straße")]
    [InlineData("Ёлка=1 Tiếng-Việt=1", "елка", "Ёлка")]
    [InlineData("Ёлка=1 Tiếng-Việt=1", "viet", "Tiếng-Việt")]
    [InlineData("\u1112\u1161\u11ab\u1100\u1173\u11af=1", "한글", "\u1112\u1161\u11ab\u1100\u1173\u11af")]
    public void A_literal_match_lands_silently(string history, string typed, string expected) =>
        Assert.Equal((expected, false), Landing(history, typed));

    [Theory]
    [InlineData("order-tracking-service=1", "ots", "order-tracking-service")]
    [InlineData("OrderTrackingService=1", "ots", "OrderTrackingService")]
    [InlineData("mailer=60 mailer-queue=5", "mialer-queue", "mailer-queue")]
    [InlineData("docs=1", "dcos", "docs")]
    [InlineData("config=1", "confg", "config")]
    [InlineData("проект=1", "порект", "проект")]
    [InlineData("clients/acme/site=1", "acme", "clients/acme")]
    [InlineData("clients/acme/site=1", "site acme", "clients/acme/site")]
    public void A_guess_says_where_it_went(string history, string typed, string expected) =>
        Assert.Equal((expected, true), Landing(history, typed));

    [Theory]
    [InlineData("mailer=1", "qqq", "no match: qqq")]
    [InlineData("text=1", "test", "did you mean text?")]
    [InlineData("release-v2=1", "release-v3", "did you mean release-v2?")]
    [InlineData("clients/acme=1", "ients", "no match")]
    public void A_doubtful_guess_is_no_jump(string history, string typed, string message)
    {
        StandAside(history);
        Assert.Contains(message, Me.Fails(typed));
    }

    [Fact]
    public void A_typo_in_an_earlier_word_is_forgiven() =>
        Assert.Equal(("billing/tests", true), Landing("mailer/tests=50 billing/tests=2", "biling tests"));

    [Theory]
    [InlineData("^api", "api-docs")]
    [InlineData("api$", "shop-api")]
    [InlineData("$HOME", "a$HOME")]
    public void Anchors_and_dollars_are_read_as_meant(string typed, string expected) =>
        Assert.Equal(expected, Landing("api-docs=1 shop-api=1 my-api-v2=30 a$HOME=1", typed).Place);

    [Fact]
    public void A_slash_asks_for_a_folder_below_the_match()
    {
        StandAside("shop=5 shop/src=1 other=9");
        Assert.Equal("shop/src", Me.Ask("shop /"));
        Assert.Contains("no match", Me.Fails("nothing /"));
    }

    [Fact]
    public void Three_dots_go_two_levels_up()
    {
        Me.Cd("a/b/c");
        Assert.Equal("a", Me.Ask("..."));
    }

    [Fact]
    public void A_dot_keeps_matches_and_guesses_below_here()
    {
        Me.Given("shop-old/theme=40 shop/ui/theme=2 shop-old/fonts=3");
        Me.Cd("shop");
        Assert.Equal("shop/ui/theme", Me.Ask(". theme"));
        Assert.Equal("shop/ui/theme", Me.Ask(". tehme"));
        Assert.Contains("no match below", Me.Fails(". fonts"));
        Assert.Contains("no match below", Me.Fails(". shop"));
    }

    [Fact]
    public void The_checkout_I_am_in_comes_first_whatever_the_habit()
    {
        Me.Shim = 2;
        Me.Given("main/pkg/tests=60 fix/pkg/tests=1");
        Me.Dir("main/.git");
        Me.Write("fix/.git", "gitdir: elsewhere");
        Assert.Equal(["main/pkg/tests", "fix/pkg/tests", "main/pkg/tests"], [Me.J("tests"), Me.J("tests"), Me.J("tests")]);
        Me.Work();
        Me.Cd("fix/docs");
        Assert.Equal("fix/pkg/tests", Me.Ask("tests"));
    }

    [Fact]
    public void Old_visits_fade_but_are_not_forgotten()
    {
        Me.Given("w/app-2019=500");
        Me.Pass(165 * 86_400);
        Me.Given("w/attic=1");
        Me.Pass(200 * 86_400);
        Me.Given("w/app-2019=1");
        Me.Pass(3600);
        Me.Given("w/app-next=20");

        Assert.Equal(("w/app-next", "w/attic"), (Me.Ask("app"), Me.Ask("attic")));
    }

    [Fact]
    public void A_bookmark_wins_and_never_falls_through()
    {
        StandAside("other/api=200");
        Me.Save("api", "marked");
        Assert.Equal(("marked", "marked"), (Me.Ask("api"), Me.Ask("mark")));
        Directory.Delete(Me.At("marked"));
        Assert.Contains("bookmark api is missing", Me.Fails("api"));
    }

    [Fact]
    public void A_bookmark_answers_to_its_name_however_it_is_composed()
    {
        Me.Save("Cafe\u0301", "w/place");
        Assert.Equal("w/place", Me.Ask("--bookmark Café"));
    }

    [Fact]
    public void The_only_whole_name_or_only_match_succeeds_in_place()
    {
        Me.Given("w/shop=1 w/shop-copy=9");
        Me.Dir("w/archive/shop");
        Me.Cd("w/shop");
        Assert.Equal("w/shop", Me.Ask("shop"));
        Assert.Equal("w/shop-copy", Me.Ask("copy"));
    }

    [Fact]
    public void An_unplugged_directory_is_passed_over_aloud_and_comes_back_whole()
    {
        Me.Given("usb/photo-album=30 pics/photos-test=5");
        Directory.Move(Me.At("usb"), Me.Root + "/away");
        Assert.Equal(("pics/photos-test", true), (Me.J("photo"), Me.Last.Announce));
        Assert.Contains("is missing", Me.Fails("album"));
        Me.Work();

        Directory.Move(Me.Root + "/away", Me.At("usb"));
        Assert.Equal("usb/photo-album", Me.Ask("photo"));
        Assert.Contains("usb/photo-album=30", Me.Visits());
    }

    [Fact]
    public void A_jump_past_a_file_of_that_name_says_where_it_went()
    {
        StandAside("w/config=3");
        Me.Write("elsewhere/config", "");
        Assert.Equal(("w/config", true), (Me.Ask("config"), Me.Last.Announce));
    }

    [Fact]
    public void Cdpath_comes_before_the_history()
    {
        Me.Given("busy/lib=9");
        var request = Me.Fill(new Protocol.JumpRequest { Words = ["lib"], Cdpath = ["", Me.At("base")] });
        Assert.Equal(Me.Dir("base/lib"), Me.Api.Jump(request).Path);
    }

    [Fact]
    public void The_config_resolves_symlinks_and_echoes()
    {
        Me.Config("resolve_symlinks = true\necho = true");
        Directory.CreateSymbolicLink(Me.At("link"), Me.Dir("w/real"));
        Me.Cd("link");
        Me.Work();
        Assert.Equal(("w/real", true), (Me.Ask("real"), Me.Last.Announce));
        Assert.DoesNotContain("link", Me.Visits());
    }

    [Theory]
    [InlineData("client-b")]
    [InlineData("ca")]
    [InlineData("fresh")]
    [InlineData("...")]
    public void A_cd_falls_back_on_no_guess_and_no_new_folder(string typed)
    {
        StandAside("w/client-a=3");
        Me.Dir("w/fresh");
        Assert.Contains("no ", Me.Fails(typed, asCd: true));
        Assert.Equal("w/client-a", Me.Ask("client-a", asCd: true));
    }

    [Fact]
    public void Going_back_steps_past_a_deleted_folder()
    {
        Me.Cd("a");
        Me.Cd("b");
        Me.Cd("c");
        Directory.Delete(Me.At("b"));
        Assert.Equal(("a", "~/b is gone"), (Me.J("-b"), Me.Last.Because));
    }

    private (string Place, bool IsAnnounced) Landing(string history, string typed)
    {
        StandAside(history);
        return (Me.Ask(typed), Me.Last.Announce);
    }

    /// <summary>From there, no word is the name of a child.</summary>
    private void StandAside(string history)
    {
        Me.Given(history);
        Me.Here = Me.Relative(Me.Dir("elsewhere"));
    }
}
