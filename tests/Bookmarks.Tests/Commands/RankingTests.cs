namespace Bookmarks.Tests;

/// <summary>The ranking scenarios, against the published executable over its socket.</summary>
public class RankingTests : Sandboxed
{
    private long _at = DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    [Theory]
    [InlineData("shop-admin=50 shop=3", "shop", "shop")]
    [InlineData("catalog=40 app-logs=10", "log", "app-logs")]
    [InlineData("catalog=400 appLogs=1", "log", "appLogs")]
    [InlineData("cloud-storage-service=100 css-lab=2", "css", "css-lab")]
    [InlineData("docs=5 Documents=2", "Doc", "Documents")]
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
    public void R1_R2_R4_R11_a_literal_match_lands_silently(string history, string typed, string expected)
    {
        Given(history);
        Assert.Equal(new Ran(0, $"{Box.Home}/w/{expected}\n", ""), Box.Bm(["jump", .. typed.Split(' ')]));
    }

    [Theory]
    [InlineData("order-tracking-service=1", "ots", "order-tracking-service")]
    [InlineData("OrderTrackingService=1", "ots", "OrderTrackingService")]
    [InlineData("mailer=60 mailer-queue=5", "mialer-queue", "mailer-queue")]
    [InlineData("docs=1", "dcos", "docs")]
    [InlineData("config=1", "confg", "config")]
    [InlineData("проект=1", "порект", "проект")]
    [InlineData("clients/acme/site=1", "acme", "clients/acme")]
    [InlineData("clients/acme/site=1", "site acme", "clients/acme/site")]
    public void R3_R5_R12_a_guess_says_where_it_went(string history, string typed, string expected)
    {
        Given(history);
        Assert.Equal(new Ran(0, $"{Box.Home}/w/{expected}\n", $"~/w/{expected}\n"), Box.Bm(["jump", .. typed.Split(' ')]));
    }

    [Theory]
    [InlineData("mailer=1", "qqq", "no match: qqq")]
    [InlineData("text=1", "test", "did you mean text?")]
    [InlineData("release-v2=1", "release-v3", "did you mean release-v2?")]
    [InlineData("clients/acme=1", "ients", "no match")]
    public void R5_a_doubtful_guess_is_no_jump(string history, string typed, string message)
    {
        Given(history);
        Box.Bm("jump", typed).Fails(1, message);
    }

    [Fact]
    public void R6_a_dot_keeps_matches_and_guesses_below_here()
    {
        Given("shop-old/theme=40 shop/ui/theme=2 shop-old/fonts=3");
        Assert.Equal("shop/ui/theme", Jump(". theme", "shop"));
        Assert.Equal("shop/ui/theme", Jump(". tehme", "shop"));
        Assert.Null(Jump(". fonts", "shop"));
        Assert.Null(Jump(". shop", "shop"));
    }

    [Fact]
    public void R7_the_checkout_I_am_in_comes_first_whatever_the_habit()
    {
        Given("main/pkg/tests=60 fix/pkg/tests=1");
        Box.Dir("w/main/.git");
        Box.Write("w/fix/.git", "gitdir: elsewhere");
        Assert.Equal("main/pkg/tests", Go("tests", "elsewhere"));
        Assert.Equal("fix/pkg/tests", Go("tests", "main/pkg/tests"));
        Assert.Equal("main/pkg/tests", Go("tests", "fix/pkg/tests"));
        Work();
        Assert.Equal("fix/pkg/tests", Jump("tests", "fix/docs"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void R9_a_correction_teaches_the_query_and_survives_a_crash(bool byRepeating)
    {
        Given("a/kernel=20 b/kernel=10");
        double Use() => (double)Box.Connect().Result("query", new { words = new[] { "a", "kernel" }, explain = true, at = _at })["places"]![0]!["why"]!["use"]!;
        var before = Use();
        Assert.Equal("a/kernel", Go("kernel", "elsewhere"));
        if (byRepeating)
            Assert.Equal("b/kernel", Go("kernel", "a/kernel"));
        else
            Arrive("b/kernel");
        Work();

        Box.Kill();
        Assert.Equal("b/kernel", Jump("kernel", "elsewhere"));
        Assert.True(Use() < before, "the abandoned landing earned something");
    }

    [Fact]
    public void R1_a_whole_name_wins_until_it_is_corrected()
    {
        Given("shop-admin=50");
        for (var i = 0; i < 10; i++)
        {
            Go("shop", "elsewhere");
            Work();
        }

        Arrive("shop");
        Assert.Equal("shop", Go("shop", "elsewhere"));
        Arrive("shop-admin");
        Assert.Equal("shop-admin", Jump("shop", "elsewhere"));
    }

    [Fact]
    public void Leaving_later_or_for_the_package_inside_is_no_correction()
    {
        Given("a/kernel=20 b/kernel=10 a/kernel/kernel=1");
        Go("kernel", "elsewhere");
        Arrive("a/kernel/kernel");
        Assert.Equal("a/kernel", Go("kernel", "elsewhere"));
        _at += 60;
        Arrive("b/kernel");
        Assert.Equal("a/kernel", Jump("kernel", "elsewhere"));
    }

    [Fact]
    public void R10_old_visits_fade_but_are_not_forgotten()
    {
        var now = _at;
        using var rpc = Box.Connect();
        void Visit(string name, long ago) => rpc.Result("visit", new { path = Box.Dir("w/" + name), at = now - ago });
        Enumerable.Range(0, 500).ToList().ForEach(i => Visit("app-2019", (365 * 86_400) - i));
        Visit("attic", 200 * 86_400);
        Visit("app-2019", 3600);
        Enumerable.Range(0, 20).ToList().ForEach(i => Visit("app-next", 19 - i));
        Assert.Equal(("app-next", "attic"), (Jump("app", "elsewhere"), Jump("attic", "elsewhere")));
    }

    [Fact]
    public void R13_a_bookmark_wins_and_never_falls_through()
    {
        Given("other/api=200");
        Box.Bm("add", "api", Box.Dir("w/marked")).Ok();
        Assert.Equal(("marked", "marked"), (Jump("api", "other"), Jump("mark", "other")));
        Directory.Delete(Box.Home + "/w/marked");
        Box.Bm("jump", "api").Fails(1, "bookmark api is missing");
    }

    [Fact]
    public void R14_the_only_whole_name_or_only_match_succeeds_in_place()
    {
        Given("shop=1 shop-copy=9");
        Assert.Equal(("shop", "shop"), (Go("shop", "elsewhere"), Go("shop", "shop")));
        Assert.Equal(("shop-copy", "shop-copy"), (Jump("sho", "shop"), Jump("copy", "shop-copy")));
    }

    [Fact]
    public void R15_children_of_roots_are_found_below_visited_places()
    {
        Given("old/newtool-notes=1");
        Box.Config("roots = [\"~/w\"]");
        Assert.Null(Jump("fresh", "elsewhere"));
        Box.Dir("w/fresh");
        Box.Dir("w/newtool");
        Assert.Equal(("fresh", "old/newtool-notes"), (Jump("fresh", "elsewhere"), Jump("newt", "elsewhere")));
    }

    [Fact]
    public void R16_an_unplugged_directory_is_hidden_and_comes_back_whole()
    {
        Given("usb/photo-album=30 tmp/photos-test=5");
        Directory.Move(Box.Home + "/w/usb", Box.Root + "/away");
        Assert.Equal("tmp/photos-test", Go("photo", "elsewhere"));
        Box.Bm("jump", "album").Fails(1, "is missing");
        Work();
        Directory.Move(Box.Root + "/away", Box.Home + "/w/usb");
        Assert.Equal(("usb/photo-album", 30), (Jump("photo", "elsewhere"), Box.Visits()[Box.Home + "/w/usb/photo-album"]));
    }

    [Fact]
    public void Cdpath_comes_before_the_history_and_a_program_does_not_shadow_its_project()
    {
        Given("busy/tool=9 busy/lib=9");
        Box.Write("w/build/tool", "");
        Assert.Equal("busy/tool", Jump("tool", "build"));
        Box.Environment["CDPATH"] = $":{Box.Home}/base";
        Assert.Equal(Box.Dir("base/lib"), Box.Bm("jump", "lib").Ok());
    }

    [Fact]
    public void The_config_resolves_symlinks_and_echoes()
    {
        Box.Config("resolve_symlinks = true\necho = true");
        Directory.CreateSymbolicLink(Box.Home + "/link", Box.Dir("w/real"));
        Box.Bm("visit", "link").Ok();
        Assert.Equal(new Ran(0, Box.Home + "/w/real\n", "~/w/real\n"), Box.Bm("jump", "real"));
    }

    [Fact]
    public void Explain_shows_the_terms_and_query_changes_nothing()
    {
        Given("shop-admin=5 shop=1");
        var before = Box.Bm("export").Ok();
        var table = Box.Bm("query", "--explain", "shop").Lines;
        Assert.Matches("score +name +use +habit +place +rule +visits +last +match +directory", table[0]);
        Assert.Matches("1 +now +whole name +~/w/shop$", table[1]);
        Assert.Equal($"{Box.Home}/w/shop\0{Box.Home}/w/shop-admin\0", Box.Bm("query", "--list", "-0", "shop").Ok());
        Assert.Equal(before, Box.Bm("export").Ok());
    }

    private void Given(string history) => Box.Visit([.. history.Split(' ').Select(entry => entry.Split('=')).Select(pair => ("w/" + pair[0], int.Parse(pair[1])))]);

    private string? Jump(string typed, string from)
    {
        using var rpc = Box.Connect();
        var answer = rpc.Call("jump", new { words = typed.Split(' '), cwd = Box.Dir("w/" + from), session = "one", at = ++_at });
        return ((string?)answer["result"]?["path"])?[(Box.Home.Length + 3)..];
    }

    private string Go(string typed, string from) => Arrive(Jump(typed, from)!);

    private string Arrive(string place)
    {
        using var rpc = Box.Connect();
        rpc.Result("visit", new { path = Box.Dir("w/" + place), session = "one", at = _at });
        return place;
    }

    private void Work()
    {
        _at += 600;
        Arrive("elsewhere");
    }
}
