namespace Bookmarks.Tests.InProcess.Commands;

public class BookmarkTests : VerbTest
{
    [Theory]
    [InlineData(2, "bad bookmark name", "add", "a/b")]
    [InlineData(2, "it is empty", "add", "")]
    [InlineData(2, "may not start with -", "add", "--", "-x")]
    [InlineData(2, "read as a path", "add", "..")]
    [InlineData(2, @"a\x1b[2Jb", "add", "a\e[2Jb")]
    [InlineData(2, "unknown flag: --bogus", "add", "--bogus")]
    [InlineData(2, "unexpected argument: c", "add", "a", "b", "c")]
    [InlineData(2, "--note", "add", "a", "--note")]
    [InlineData(1, "no such directory", "add", "a", "nowhere")]
    [InlineData(1, "not a directory", "add", "a", "/etc/passwd")]
    [InlineData(1, "no such directory", "add", "--each", "/usr", "nowhere")]
    [InlineData(1, "did you mean kept?", "rm", "kept", "kpet")]
    [InlineData(1, "nothing was deleted", "rm", "kept", "nope")]
    [InlineData(1, "a folder below kept", "rm", "kept/sub")]
    [InlineData(1, "no such bookmark: nope", "note", "nope", "text")]
    [InlineData(2, "as in 'bm add mus /usr'", "add", "/usr", "mus")]
    [InlineData(1, "'bm rename OLD NEW'", "mv", "kept", "other")]
    [InlineData(2, "write kept/2025", "jump", "--bookmark", "kept", "2025")]
    [InlineData(2, "-u is not for going to a bookmark", "jump", "--bookmark", "-u")]
    [InlineData(2, "missing argument", "rm")]
    [InlineData(2, "invalid pattern: (a", "rm", "--match", "(a")]
    [InlineData(1, "no bookmark matches", "rm", "--match", "kep")]
    [InlineData(1, "name is taken", "rename", "kept", "kept")]
    [InlineData(1, "no such bookmark: 2", "path", "2")]
    [InlineData(2, "use one of name, recent, path", "list", "--sort", "size")]
    [InlineData(2, "did you mean list?", "lsit")]
    [InlineData(2, "unknown shell: csh", "init", "csh")]
    [InlineData(2, "bad command name", "init", "bash", "--cmd", "a;b")]
    [InlineData(2, "unknown key", "init", "zsh", "--key", "banana")]
    [InlineData(2, "do not combine", "jump", "-u", "-r")]
    [InlineData(1, "not in the history", "forget", "/usr")]
    [InlineData(1, "not a directory", "visit", "/usr", "nowhere")]
    public void Bad_input_gets_one_line_and_changes_nothing(int status, string cause, params string[] arguments)
    {
        Box.Bm("add", "kept").Ok();
        var before = Box.Bm("export").Ok();
        Box.Bm(arguments).Fails(status, cause);
        Assert.Equal(before, Box.Bm("export").Ok());
    }

    [Fact]
    public void The_list_is_aligned_numbered_filtered_and_sorted()
    {
        Box.Bm("add", "zeta", Box.Dir("a"), "--note", "first").Ok();
        Box.Bm("add", "資料", Box.Dir("gone")).Ok();
        Box.Bm("add", "1", Box.Dir("b"), "--default").Ok();
        Directory.Delete(Box.Home + "/gone");
        Box.Visit("a");

        Assert.Equal(["1  1     ~/b     (default)", "2  zeta  ~/a     first", "3  資料  ~/gone  (missing)"], Box.Bm("list").Lines);
        Assert.Equal(["2  zeta  ~/a  first"], Box.Bm("list", "FIRST").Lines);
        Assert.Equal(["2  zeta  ~/a  first"], Box.Bm("list", "z*").Lines);
        Assert.Equal("213", string.Concat(Box.Bm("list", "--sort", "path").Lines.Select(line => line[0])));
        Assert.StartsWith("2", Box.Bm("list", "--sort", "recent").Out);
        Assert.Equal((Box.Home + "/a/x", Box.Home + "/gone"), (Box.Bm("path", "2/x").Ok(), Box.Bm("path", "-1").Ok()));
    }

    [Fact]
    public void A_note_is_set_and_cleared_and_the_path_stays()
    {
        Box.Bm("add", "logs", "/var/log").Ok();
        Box.Bm("note", "logs", "needs", "sudo").Ok();
        Assert.Equal("1  logs  /var/log  needs sudo", Box.Bm("jump", "--bookmark", "-l").Ok());
        Assert.Equal("bm: cleared the note of logs (was: needs sudo)\n", Box.Bm("note", "logs").Err);
        Assert.Equal("1  logs  /var/log", Box.Bm("list").Ok());
    }

    [Fact]
    public void Numbers_and_a_slash_from_Tab_name_bookmarks_to_delete_and_rename()
    {
        Box.Bm("add", "--each", Box.Dir("a"), Box.Dir("b"), Box.Dir("c"), Box.Dir("d")).Ok();
        Box.Bm("rm", "1", "b/").Ok();
        Box.Bm("rename", "1", "x").Ok();
        Assert.Equal(["d", "x"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void Saving_says_what_it_hides_or_replaces()
    {
        Box.Dir("Downloads");
        Assert.Contains("and not to ~/Downloads; 'bm undo'", Box.Bm("add", "Downloads").Err);
        Assert.Equal("bm: saved site: ~/a/site\n", Box.BmIn(Box.Dir("a/site"), "add").Err);
        Assert.Contains("(replaced ~/a/site); 'bm undo'", Box.BmIn(Box.Dir("b/site"), "add").Err);
    }

    [Fact]
    public void Each_command_has_help_of_its_own()
    {
        Box.Environment["BM_COMMANDS"] = "j ji s g p d l";
        Assert.Contains("Usage: j [FLAGS] [WORDS]", Box.Bm("jump", "--help").Ok());
        Assert.Contains("Usage: g [NAME[/SUB]]", Box.Bm("jump", "--bookmark", "--help").Ok());
        Assert.Contains("Ctrl-R", Box.Bm("pick", "--help").Ok());
        Assert.Matches("(?s)\nBookmarks:\n  add .*\nSetting up:", Box.Bm("--help").Ok());
    }

    [Fact]
    public void The_config_is_created_once_with_every_key_as_a_comment()
    {
        var path = Box.Bm("config", "--path").Ok();
        Assert.False(File.Exists(path));
        Assert.Equal(path, Box.Bm("config").Ok());

        var settings = File.ReadAllLines(path).Where(line => line.Contains(" = ")).Select(line => line[2..]).ToList();
        File.WriteAllLines(path, settings);
        Assert.Equal("", Box.Bm("config").Err);
        File.WriteAllText(path, "typo = 1");
        var known = Box.Bm("config").Err.Split("the keys are ")[1].Trim().Replace(" and", ",").Split(", ");
        Assert.Equal(known.Order(), settings.Select(line => line.Split(' ')[0]).Order());
    }

    [Fact]
    public void Braces_in_an_exclusion_are_alternatives_and_a_colon_is_reported()
    {
        Box.Config("exclude = ['~/{a,b/{c,d}}']");
        Box.Visit("a", "b/c", "b/d", "b/e");
        Assert.Equal([Box.Home + "/b/e"], Box.Visits().Keys);
        Box.Config("exclude = ['a:b']");
        Assert.Contains("matches nothing", Box.Bm("jump", "/usr").Err);
        Box.Config("exclude = ['a[:]b']");
        Assert.Equal("", Box.Bm("jump", "/usr").Err);
    }

    [Fact]
    public void A_name_wins_over_a_number_and_may_be_any_word()
    {
        foreach (var name in new[] { "2", "add", "@file", "a b", "true" })
            Box.Bm("add", "--default", name, Box.Dir("d" + name)).Ok();
        Assert.Equal((Box.Home + "/d2", Box.Home + "/dtrue"), (Box.Bm("jump", "--bookmark", "2").Ok(), Box.Bm("jump").Ok()));
        Assert.Equal(5, Box.Bookmarks().Count);
    }

    [Fact]
    public void Undo_reverses_changes_one_by_one_across_restarts()
    {
        string[][] changes =
        [
            ["add", "a", Box.Dir("one"), "--default"], ["add", "a", Box.Dir("two")], ["add", "--each", Box.Dir("tmp1"), Box.Dir("tmp2")],
            ["add", "b", "--default", "--note", "x"], ["rename", "a", "c"], ["rm", "--match", "tmp.*"], ["rm", "b", "c"],
        ];
        var states = new Stack<string>();
        foreach (var change in changes)
        {
            states.Push(Box.Bm("export").Ok());
            Box.Bm(change).Ok();
        }

        Assert.Empty(Box.Bookmarks());
        foreach (var state in states)
        {
            Box.Bm("undo").Ok();
            Assert.Equal(state, Box.Bm("export").Ok());
        }

        Box.Bm("undo").Fails(1, "nothing to undo");
    }

    [Fact]
    public void Saving_over_a_name_says_so_and_each_never_does_it()
    {
        Box.Bm("add", "src", Box.Dir("a/src")).Ok();
        Assert.Contains("(replaced ~/a/src)", Box.Bm("add", "src", Box.Dir("b/src")).Err);
        var each = Box.Bm("add", "--each", "a/src", Box.Dir("a/lib"), Box.Dir("a/-dash\tname"));
        Assert.Equal(1, each.Status);
        Assert.Contains("not saved: ~/a/src; the name src is taken by ~/b/src", each.Err);
        Assert.Equal(["dash_name", "lib", "src"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void A_quoted_tilde_or_variable_is_text_unless_a_directory_has_that_name()
    {
        Box.Environment["PLACE"] = Box.Dir("w");
        Box.Bm("add", "a", "${PLACE}/.//").Ok();
        Box.Bm("add", "b", "~/w").Ok();
        Box.Dir("$PLACE");
        Box.Bm("add", "c", "$PLACE").Ok();
        Box.Bm("add", "d", "$(touch x)").Fails(1, "no such directory");
        Assert.Equal([Box.Home + "/w", Box.Home + "/w", Box.Home + "/$PLACE"], Box.Bookmarks().Values);
    }

    [Fact]
    public void Where_is_relative_to_the_nearest_bookmark()
    {
        Box.Bm("add", "all", Box.Dir("w")).Ok();
        Box.Bm("add", "shop", Box.Dir("w/shop")).Ok();
        var deep = Box.Dir("w/shop/a-very-long-component/another-long-one");
        Assert.Equal("all/shopping", Box.BmIn(Box.Dir("w/shopping"), "where").Ok());
        Assert.Equal("shop/a-very-…/another-long-one", Box.BmIn(deep, "where", "--short").Ok());
        Assert.Equal("shop/a-v…/ano…", Box.BmIn(deep, "where", "--width", "4").Ok());
        Assert.Equal("~", Box.Bm("where").Ok());
    }

    [Fact]
    public void Help_and_the_man_page_cover_every_command_and_flag()
    {
        var manual = Box.Run("man", "--warnings", "-l", Box.Write("bm.1", Box.Bm("manual").Ok() + "\n"));
        Assert.Equal("", manual.Err);
        var reference = File.ReadAllText(Machine.Repository + "/docs/commands.md");
        foreach (var verb in Cli.Verbs.Listed)
        {
            Assert.All(new[] { manual.Out, reference }, text => Assert.Contains("bm " + verb.Name, text));
            var help = Box.Bm(verb.Name, "--help").Ok();
            Assert.All(verb.Options, option => Assert.All(new[] { help, manual.Out, reference }, text => Assert.Contains(option.Name, text)));
        }

        Assert.Contains("Examples", Box.Bm("--help").Ok());
        Assert.Equal("bm " + Protocol.Release.Version, Box.Bm("--version").Ok());
    }
}
