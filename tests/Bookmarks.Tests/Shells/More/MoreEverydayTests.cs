namespace Bookmarks.Tests;

public class MoreEverydayTests : MoreShellTests
{
    [Theory]
    [MemberData(nameof(Shells))]
    public void Jumps_and_bookmarks_work_after_a_few_cds(string kind)
    {
        var (shop, api, service) = (Box.Dir("w/shop"), Box.Dir("w/shop/api"), Box.Dir("w/order-tracking-service"));
        using var sh = new Tmux(Box, kind);
        Array.ForEach([shop, api, service, Box.Home], sh.Cd);
        Assert.Equal([Box.Home, service, shop, api], Box.Visits().Keys.Order());

        Assert.Equal(("", api), (sh.Ok("j ap"), sh.Cwd));
        Assert.Equal(("~/w/order-tracking-service", service), (sh.Ok("j ots"), sh.Cwd));
        Assert.Equal(("", api), (sh.Ok("j -"), sh.Cwd));
        Assert.Equal(("", shop), (sh.Ok("j .."), sh.Cwd));
        Assert.StartsWith("bm: saved work: ~/w/shop", sh.Ok("s work"));
        Assert.Equal(("", Box.Home), (sh.Ok("j"), sh.Cwd));
        Assert.Equal(("", api), (sh.Ok("g work/api"), sh.Cwd));
        Assert.Equal(shop, sh.Ok("p work"));
        Assert.Equal("1  work  ~/w/shop", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void A_failure_names_its_cause_and_moves_nothing(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        (string Line, int Status, string Cause)[] failures =
        [
            ("j qqq", 1, "no match: qqq"),
            ("j --bogus", 2, "unknown flag: --bogus"),
            ("g shop", 1, "no such bookmark: shop"),
            ("s a/b", 2, "bad bookmark name"),
        ];
        foreach (var (line, status, cause) in failures)
        {
            Assert.Contains(cause, sh.Run(line));
            Assert.Equal((status, Box.Home), (sh.Status, sh.Cwd));
        }
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void The_flags_of_j_reach_bm(string kind)
    {
        var (project, deep) = (Box.Dir("Project"), Box.Dir("Project/src/a/b"));
        Box.Dir("Project/.git");
        using var sh = new Tmux(Box, kind);
        string Go(string line)
        {
            sh.Ok(line);
            return sh.Cwd;
        }

        sh.Cd(deep);
        Assert.Equal(project + "/src", Go("j -u 2"));
        Assert.Equal(deep, Go("j -b"));
        Assert.Equal(project + "/src", Go("j -f"));
        Assert.Equal(project, Go("j --root"));
        Assert.Equal(project + "/new/dir", Go("j -m new/dir"));
        Assert.Equal(project, Go("j ..."));
        Assert.Contains("--up", sh.Ok("j --help"));
        sh.Ok("j -s pr");
        Assert.Equal(project, Box.Bookmarks()["pr"]);
        Assert.Equal("1  pr  ~/Project", sh.Ok("j -l"));
        sh.Ok("j -d pr");
        Assert.Empty(Box.Bookmarks());

        var said = sh.Ok("j -p a b");
        Assert.Equal(deep, sh.Cwd);
        if (kind is "xonsh" or "tcsh")
            Assert.Equal(project, Go("popd"));
        else
            Assert.Contains("nothing was pushed", said);
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void The_picker_jumps(string kind)
    {
        Box.Visit("w/shop", "w/blog");
        using var sh = new Tmux(Box, kind);
        PickerTests.Open(sh, "ji blog");
        sh.Enter();
        Assert.Equal((0, Box.Home + "/w/blog"), (sh.Status, sh.Cwd));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void Awkward_names_are_visited_jumped_to_and_bookmarked_exactly(string kind)
    {
        using var sh = new Tmux(Box, kind);
        foreach (var (key, name) in NamesFor(kind))
        {
            var path = Box.Dir("w/" + name);
            sh.Cd(path);
            Assert.Equal(path, sh.Cwd);
            sh.Ok($"s m{key}");
            sh.Cd("/");
            Assert.Equal(("", path), (sh.Ok("j " + key), sh.Cwd));
            sh.Cd("/");
            Assert.Equal(("", path), (sh.Ok("g m" + key), sh.Cwd));
        }

        var paths = NamesFor(kind).Select(awkward => $"{Box.Home}/w/{awkward.Name}").Order().ToList();
        Assert.Equal(paths, Box.Bookmarks().Values.Order());
        Assert.Equal(paths, Box.Visits().Keys.Where(path => path != "/").Order());
        Assert.Empty(Directory.GetFiles(Box.Home, "x", SearchOption.AllDirectories));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void Awkward_words_reach_bm_as_they_were_quoted(string kind)
    {
        Box.Visit([.. Awkward.Names.Select(awkward => "w/" + awkward.Name)]);
        using var sh = new Tmux(Box, kind);
        foreach (var (_, name) in NamesFor(kind))
        {
            var path = $"{Box.Home}/w/{name}";
            sh.Ok("j -- " + sh.Shell.Quote(path));
            Assert.Equal(path, sh.Cwd);
        }

        Assert.Empty(Directory.GetFiles(Box.Home, "x", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("w/red\e[31m", "w/red")]
    [InlineData("w/a\rb", "w/ab")]
    [InlineData("w/a/b/...", "w")]
    public void Nushell_refuses_a_name_that_its_cd_would_take_for_another(string name, string other)
    {
        Box.Dir(other);
        Box.Bm("add", "odd", Box.Dir(name)).Ok();
        using var sh = new Tmux(Box, "nu");
        Assert.Contains("Nushell cannot enter", sh.Run("g odd"));
        Assert.Equal((1, Box.Home), (sh.Status, sh.Cwd));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void A_name_that_is_not_utf8_is_reached_or_refused_clearly(string kind)
    {
        var odd = Core.RawText.Decode([.. System.Text.Encoding.UTF8.GetBytes(Box.Home + "/w/caf"), 0xE9]);
        Box.Dir("w/caf\uFFFD");
        Box.Bash("mkdir w/$'caf\\xe9' && bm add odd w/$'caf\\xe9'").Ok();
        using var sh = new Tmux(Box, kind);
        var said = sh.Run("g odd");
        var isRefused = kind is "nu" or "xonsh";
        Assert.Equal((isRefused, isRefused ? Box.Home : odd), (said.Contains("not UTF-8"), sh.Cwd));
        Assert.DoesNotContain(Box.Home + "/w/café", Box.Bm("export").Ok().Replace("~", Box.Home));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void A_symlink_is_recorded_as_the_shell_shows_it(string kind)
    {
        var (live, release) = (Box.Dir("w") + "/live", Box.Dir("releases/one"));
        Directory.CreateSymbolicLink(live, release);
        using var sh = new Tmux(Box, kind);
        sh.Cd(live);
        Assert.Equal([kind == "elvish" ? release : live], Box.Visits().Keys);
    }

    [Theory]
    [InlineData("elvish")]
    [InlineData("xonsh")]
    [InlineData("tcsh")]
    [InlineData("dash")]
    [InlineData("ksh")]
    public void A_deleted_directory_is_no_trap(string kind)
    {
        var (shop, doomed) = (Box.Dir("w/shop"), Box.Dir("w/doomed"));
        using var sh = new Tmux(Box, kind);
        Array.ForEach([shop, doomed], sh.Cd);
        Directory.Delete(doomed);
        sh.Ok("j shop");
        Assert.Equal(shop, sh.Cwd);
    }

    private static IEnumerable<(string Key, string Name)> NamesFor(string kind) =>
        Awkward.Names.Where(awkward => Dialect(kind).CanEnter(awkward.Name));
}
