using Bookmarks.Tests.InProcess.Import;

namespace Bookmarks.Tests.InProcess.Commands;

public class ImportTests : VerbTest
{
    [Theory]
    [MemberData(nameof(Samples.TextSources), MemberType = typeof(Samples))]
    public void Each_format_is_imported_once(string source)
    {
        var file = Box.Write("sample", Samples.For(source, Box.Home));
        string[] expected = [source == "fasd" ? "/usr" : "/srv/app", Box.Dir("café notes")];
        Assert.Equal("", Box.Bm("import", source, file).Err);
        Assert.Equal(expected.Order(), Box.Visits().Keys.Concat(Box.Bookmarks().Values).Order());

        var once = Box.Bm("export").Ok();
        Assert.Matches(" (2 +0 +0|0 +0 +2) +0 +0 +~/sample", Box.Bm("import", source, file).Ok());
        Assert.Equal(once, Box.Bm("export").Ok());
    }

    [Fact]
    public void Import_without_arguments_finds_every_tool_and_a_dry_run_changes_nothing()
    {
        Assert.Contains("found no data", Box.Bm("import").Err);
        foreach (var (place, text) in Samples.Text.Values)
            Box.Write(place, text.Replace("<home>", Box.Home));
        Box.Write(".jump/pins.json", """{"work/docs":"/srv/r\u0026d"}""");
        Box.Environment["NNN_BMS"] = "u:/srv/uploads";
        Box.Write(".anc", "/srv/start\n");
        Box.Write(".DirB/plain", "$CD /srv/field\\ notes\n");
        Box.Write(".DirB/noted", "$CD  \"/srv/$(touch x)\"\necho staging copy\n");
        Box.Write(".bash_history", "cd /etc\n");
        File.CreateSymbolicLink(Box.Dir(".marks") + "/.cfg", "/srv/dangling");
        File.WriteAllBytes(Box.Dir(".local/share/zoxide") + "/db.zo", ZoxideDatabase.Of(("/srv/zo", 2.5, 1_700_000_000)));
        Box.Bm("add", "app", "/usr").Ok();

        var before = Box.Bm("export").Ok();
        var dry = Box.Bm("import", "--dry-run");
        Assert.Equal(before, Box.Bm("export").Ok());
        var real = Box.Bm("import");
        Assert.Equal(dry.Ok(), real.Ok());
        Assert.Equal(
            "source zoxide autojump z z.lua fasd fish-z jump zlocation bashmarks dirb anc bookmarks.sh mc wd marks "
            + "zshmarks fzf-marks ranger lf vifm nnn gtk kde",
            string.Join(' ', real.Lines.Select(line => line.Split(' ')[0])));
        Assert.Contains("name clash: app stays /usr; in bashmarks it is /srv/app", real.Err);

        var marks = Box.Bookmarks();
        Assert.Equal(
            ["/usr", "/srv/r&d", "/srv/field notes", "/srv/$(touch x)", "/srv/dangling", Box.Home + "/café notes"],
            new[] { "app", "work_docs", "plain", "noted", ".cfg", "r&d" }.Select(name => marks[name]));
        Assert.Matches(@"staging copy(?s:.*)start +/srv/start +\(missing\) \(default\)", Box.Bm("list").Ok());
        Assert.DoesNotContain("/etc", Box.Visits().Keys);
        Box.Bm("undo").Ok();
        Assert.Equal(["app"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void The_order_of_the_real_zoxide_is_kept()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var random = new Random(4);
        int[] ages = [10, 7200, 200_000, 9_000_000];
        var records = Enumerable.Range(0, 60).Select(i => (Box.Dir($"w/d{i}"), 1 + (random.NextDouble() * 90), now - ages[i % ages.Length]));
        File.WriteAllBytes(Box.Dir(".local/share/zoxide") + "/db.zo", ZoxideDatabase.Of([.. records]));
        Box.Run(Machine.Find("zoxide"), "add", Box.Dir("w/added")).Ok();
        Box.Bm("import", "zoxide").Ok();
        Assert.Equal(Box.Run(Machine.Find("zoxide"), "query", "--list").Lines, Box.Bm("query", "--list").Lines);
    }

    [Fact]
    public void Histories_of_commands_give_directories_and_nothing_else()
    {
        Box.Write(".bash_history", "cd /usr\nexport TOKEN=hunter2\ncd $(touch x)\ncd hunter2\n");
        using var atuin = new AtuinDatabase(Box.Dir(".local/share/atuin") + "/history.db");
        atuin.Ran("a", "/etc", 1_700_000_000);

        Ran[] imports = [Box.Bm("import", "bash-history"), Box.Bm("import", "atuin")];
        Assert.Equal(["/etc", "/usr"], Box.Visits().Keys.Order());
        Assert.DoesNotContain("hunter2", string.Concat(imports.Select(ran => ran.Ok() + ran.Err)) + Box.Stored());
        Assert.False(File.Exists(Box.Home + "/x"));
    }

    [Fact]
    public void A_bad_line_is_skipped_by_number()
    {
        var ran = Box.Bm("import", "z", Box.Write("z", "/srv/in|out|1|1700007200\n\nsecret|x|y\nrelative|1|1\n"));
        Assert.Equal(["/srv/in|out"], Box.Visits().Keys);
        Assert.Equal((0, "bm: skipped ~/z, line 3: expected path|rank|time\nbm: skipped ~/z, line 4: the path is not absolute\n"), (ran.Status, ran.Err));
    }

    [Theory]
    [InlineData("zoxide", "head -c 50 db.zo", "truncated")]
    [InlineData("z", "cat db.zo", "not a text file")]
    [InlineData("kde", "echo '<xbel><bookmark href=\"file:///a\"/>'", "truncated")]
    [InlineData("autojump", "truncate -s 513M file", "512 MiB")]
    public void A_wrong_file_is_refused_and_changes_nothing(string source, string make, string cause)
    {
        File.WriteAllBytes(Box.Home + "/db.zo", ZoxideDatabase.Of(("/srv/app", 1, 1), ("/srv/lab", 1, 1)));
        Box.Bash($"({make}) >file").Ok();
        Box.Bm("import", source, "file").Fails(1, cause);
        Assert.Equal("bookmarks-export\t1\nend", Box.Bm("export").Ok());
    }

    [Fact]
    public void Exports_merge_between_homes_in_both_directions_any_number_of_times()
    {
        using var other = new Sandbox("another home", inProcess: true);
        Box.Visit([.. Awkward.Names.Select(n => "w/" + n.Name)]);
        Box.Visit(("w/shared", 5));
        other.Visit(("w/shared", 3), ("w/theirs ", 2));
        Box.Bm(["add", "--each", .. Awkward.Names.Select(n => "w/" + n.Name)]).Ok();
        other.Bm("add", "theirs", "w/theirs ", "--note", "two\nlines\\", "--default").Ok();

        void Send(Sandbox from, Sandbox to) => Assert.Equal("", to.Bm("import", "bookmarks", to.Write("export", from.Bm("export").Out)).Err);
        Send(Box, other);
        Send(other, Box);
        var merged = Box.Bm("export").Ok();
        Send(Box, other);
        Send(other, Box);

        Assert.Equal((merged, merged), (Box.Bm("export").Ok(), other.Bm("export").Ok()));
        Assert.Equal(merged.Split('\n')[1..].Order(StringComparer.Ordinal), merged.Split('\n')[1..]);
        Assert.Equal(5, other.Visits()[other.Home + "/w/shared"]);
        Assert.All(Awkward.Names, n => Assert.Contains($"{other.Home}/w/{n.Name}", other.Bookmarks().Values));
    }

    [Theory]
    [InlineData("list")]
    [InlineData("mc")]
    public void Exports_for_other_programs_read_back(string format)
    {
        Box.Bm("add", "--each", Box.Dir("say \"hi\" \\ there"), Box.Dir("plain")).Ok();
        using var other = new Sandbox(inProcess: true);
        other.Bm("import", format, other.Write("file", Box.Bm("export", "--format", format).Out)).Ok();
        Assert.Equal(Box.Bookmarks(), other.Bookmarks());
    }
}
