using System.Text;
using System.Text.RegularExpressions;

namespace Bookmarks.Tests;

public class ImportTests : Sandboxed
{
    [Theory]
    [MemberData(nameof(Samples.TextSources), MemberType = typeof(Samples))]
    public void Each_format_comes_in_once_however_it_was_saved(string source)
    {
        var text = Samples.Text[source].Text.Replace("<home>", Box.Home);
        var file = Box.Write("sample", text);
        Assert.Equal("", Box.Bm("import", source, file).Err);
        Assert.Equal(["/srv/app", Box.Home + "/café notes"], Box.Visits().Count > 0 ? Box.Bm("query", "--list").Lines : Box.Bookmarks().Values.Order().ToArray());
        var once = Box.Bm("export").Ok();

        byte[][] variants =
        [
            Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes("\uFEFF" + text), Encoding.Unicode.GetBytes("\uFEFF" + text), Encoding.BigEndianUnicode.GetBytes(text),
            Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")), Encoding.UTF8.GetBytes($"\n{text}\n \n"), Encoding.UTF8.GetBytes(text.TrimEnd()),
            Encoding.UTF8.GetBytes(source == "jump" ? text : Regex.Replace(text, @"(?<=\d)\.(?=\d)", ",")),
        ];
        foreach (var variant in variants)
        {
            File.WriteAllBytes(file, variant);
            var again = Box.Bm("import", source, file);
            Assert.Matches(" (2 +0 +0|0 +0 +2) +0 +0 +~/sample", again.Ok());
        }

        File.WriteAllBytes(file, Encoding.Latin1.GetBytes(text));
        Assert.Contains("legacy code page", Box.Bm("import", source, file).Err);
        Assert.Equal(once, Box.Bm("export").Ok());
    }

    [Fact]
    public void Alone_it_finds_every_tool_and_a_dry_run_changes_nothing()
    {
        Assert.Contains("found no data", Box.Bm("import").Err);
        foreach (var (place, text) in Samples.Text.Values)
            Box.Write(place, text.Replace("<home>", Box.Home));
        Box.Write(".jump/pins.json", """{"work/docs":"/srv/r\u0026d"}""");
        Box.Write(".anc", "/srv/start\n");
        Box.Write(".DirB/plain", "$CD /srv/field\\ notes\n");
        Box.Write(".DirB/noted", "$CD  \"/srv/$(touch x)\"\necho staging copy\n");
        Box.Write(".bash_history", "cd /usr\n");
        File.CreateSymbolicLink(Box.Dir(".marks") + "/.cfg", "/srv/dangling");
        File.WriteAllBytes(Box.Dir(".local/share/zoxide") + "/db.zo", ZoxideDatabase.Of(("/srv/zo", 2.5, 1_700_000_000)));
        Box.Bm("add", "app", "/usr").Ok();

        var before = Box.Bm("export").Ok();
        var dry = Box.Bm("import", "--dry-run");
        Assert.Equal(before, Box.Bm("export").Ok());
        var real = Box.Bm("import");
        Assert.Equal(dry.Ok(), real.Ok());
        Assert.Equal("source zoxide autojump z z.lua fasd fish-z jump zlocation bashmarks dirb anc bookmarks.sh mc wd marks", string.Join(' ', real.Lines.Select(line => line.Split(' ')[0])));
        Assert.Contains("name clash: app stays /usr; in bashmarks it is /srv/app", real.Err);

        var marks = Box.Bookmarks();
        Assert.Equal(
            ["/usr", "/srv/r&d", "/srv/field notes", "/srv/$(touch x)", "/srv/dangling", Box.Home + "/café notes"],
            new[] { "app", "work_docs", "plain", "noted", ".cfg", "r&d" }.Select(name => marks[name]));
        Assert.Matches(@"staging copy(?s:.*)start +/srv/start +\(missing\) \(default\)", Box.Bm("list").Ok());
        Assert.DoesNotContain("/usr", Box.Visits().Keys);
        Box.Bm("undo").Ok();
        Assert.Equal(["app"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void The_order_of_the_real_zoxide_is_kept()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var random = new Random(4);
        var records = Enumerable.Range(0, 60).Select(i => (Box.Dir($"w/d{i}"), 1 + (random.NextDouble() * 90), now - new[] { 10, 7200, 200_000, 9_000_000 }[i % 4]));
        File.WriteAllBytes(Box.Dir(".local/share/zoxide") + "/db.zo", ZoxideDatabase.Of([.. records]));
        Box.Run(Machine.Find("zoxide"), "add", Box.Dir("w/added")).Ok();
        Box.Bm("import", "zoxide").Ok();
        Assert.Equal(Box.Run(Machine.Find("zoxide"), "query", "--list").Lines, Box.Bm("query", "--list").Lines);
    }

    [Theory]
    [InlineData("bash-history", "#1700000000\ncd ~/a\\ b && ls\nexport TOKEN=hunter2\nbuiltin cd -- 日; cd -\ncd sub\ncd \"$HOME/a b\"\ncd $(touch x)\ncd /nowhere\n")]
    [InlineData("zsh-history", ": 1700000000:0;cd ~/a\\ b\n: 1700000001:2;echo hunter2\\\ncd <meta>\ncd $OTHER\ncd sub\npushd ~/'a b'\n")]
    [InlineData("fish-history", "- cmd: cd ~/a\\\\ b\n  when: 1700000000\n  paths:\n    - x\n- cmd: echo hunter2\\ncd 日\n  when: 1700000060\n- cmd: ~/a\\\\ b/\n")]
    [InlineData("powershell-history", "Set-Location -LiteralPath '<home>/a b'\r\nif ($hunter2) {`\n  SL 日`\n}\r\ncd ~/a` b\r\n")]
    public void Shell_histories_give_directories_and_nothing_else(string source, string text)
    {
        var (outer, inner) = (Box.Dir("a b"), Box.Dir("a b/日"));
        Box.Dir("a b/日/sub");
        File.WriteAllBytes(Box.Home + "/history", Core.RawText.Encode(text.Replace("<home>", Box.Home).Replace("<meta>", Core.RawText.Decode([0xE6, 0x83, 0xB7, 0xA5]))));
        var ran = Box.Bm("import", source, "history");
        Assert.Equal(new Dictionary<string, long> { [outer] = 2, [inner] = 1 }, Box.Visits());
        Assert.DoesNotContain("hunter2", ran.Ok() + ran.Err + Box.Stored());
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
    [InlineData("zoxide", "echo some text here", "not a zoxide database")]
    [InlineData("z", "cat db.zo", "not a text file")]
    [InlineData("z", "printf '10\\t/srv/app\\n'", "nothing in it has that format")]
    [InlineData("list", "echo '/srv/app|1|2'", "nothing in it has that format")]
    [InlineData("jump", "echo '[{\"Path\":\"/a\",'", "truncated or not JSON")]
    [InlineData("mc", "echo 'ENTRY \"a\" URL \"/a\"'; echo 'ENTRY \"b\" URL \"/b'", "truncated")]
    [InlineData("bookmarks", "printf 'bookmarks-export\\t1\\nbookmark\\ta\\t/a\\t1\\t-\\n'", "cut short")]
    [InlineData("bookmarks", "printf 'bookmarks-export\\t2\\nend\\n'", "upgrade bm")]
    [InlineData("autojump", "truncate -s 513M file", "512 MiB")]
    public void A_wrong_file_is_refused_and_changes_nothing(string source, string make, string cause)
    {
        File.WriteAllBytes(Box.Home + "/db.zo", ZoxideDatabase.Of(("/srv/app", 1, 1), ("/srv/lab", 1, 1)));
        Box.Bash($"({make}) >file").Ok();
        Box.Bm("import", source, "file").Fails(1, cause);
        Assert.Equal("bookmarks-export\t1\nend", Box.Bm("export").Ok());
    }

    [Fact]
    public void S8_exports_merge_between_homes_in_both_directions_any_number_of_times()
    {
        using var other = new Sandbox("another home");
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
        using var other = new Sandbox();
        other.Bm("import", format, other.Write("file", Box.Bm("export", "--format", format).Out)).Ok();
        Assert.Equal(Box.Bookmarks(), other.Bookmarks());
    }
}
