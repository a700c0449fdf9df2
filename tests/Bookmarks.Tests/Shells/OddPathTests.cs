namespace Bookmarks.Tests.Shells;

public class OddPathTests : Sandboxed
{
    [Theory]
    [EachRoute]
    public void Awkward_names_are_visited_jumped_to_and_bookmarked_exactly(string kind)
    {
        using var sh = new Tmux(Box, kind);
        foreach (var (key, name) in Awkward.For(kind))
        {
            var path = Box.Dir("w/" + name);
            sh.Cd(path);
            Assert.Equal(path, sh.Cwd);
            sh.Ok($"s m{key}");
            Assert.Equal(path, Box.Bookmarks()["m" + key]);
            sh.Cd("/");
            sh.Jumps("j " + key, to: path);
            sh.Cd("/");
            sh.Jumps("g m" + key, to: path);
        }

        var paths = Awkward.For(kind).Select(awkward => $"{Box.Home}/w/{awkward.Name}").Order().ToList();
        Assert.Equal(paths, Box.Bookmarks().Values.Order());
        Assert.Equal(paths, Box.Visits().Keys.Where(path => path != "/").Order());
        if (sh.Dialect.CanEnter("\e"))
            Assert.Contains(@"kmm\x1b[31m\x1b]0;title\x07", sh.Ok("l"));
        sh.Cd("/");
        sh.Jumps("j -- -koo", to: Box.Home + "/w/-koo");
        Assert.Empty(Directory.GetFiles(Box.Home, "x", SearchOption.AllDirectories));
    }

    [Theory]
    [EachShell]
    public void Awkward_words_reach_bm_as_they_were_quoted(string kind)
    {
        Box.Visit([.. Awkward.Names.Select(awkward => "w/" + awkward.Name)]);
        using var sh = new Tmux(Box, kind);
        foreach (var (_, name) in Awkward.For(kind))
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
    [EachRoute(Feature.Main | Feature.NonUtf8Names)]
    public void A_name_that_is_not_utf8_is_recorded_and_bookmarked_exactly(string kind)
    {
        var (odd, twin) = CreateNonUtf8NameAndTwin();
        using var sh = new Tmux(Box, kind);
        Assert.Equal("", sh.Ok("cd " + sh.Shell.Quote(odd)));
        Assert.Equal(@"bm: saved odd: ~/w/caf\xe9", sh.Ok("s odd"));
        sh.Cd("/");
        sh.Jumps("j caf", to: odd);
        sh.Jumps("j -u", to: Box.Home + "/w");
        sh.Jumps("g odd", to: odd);
        Assert.DoesNotContain(twin, Box.Visits().Keys);
    }

    [Theory]
    [EachShell(Feature.NonUtf8Names)]
    public void A_bookmark_of_a_name_that_is_not_utf8_is_reached(string kind)
    {
        var (odd, _) = CreateNonUtf8NameAndTwin();
        Box.Bash("bm add odd w/$'caf\\xe9'").Ok();
        using var sh = new Tmux(Box, kind);
        Assert.DoesNotContain("not UTF-8", sh.Run("g odd"));
        Assert.Equal(odd, sh.Cwd);
        AssertNameWasNotReadAsLatin1();
    }

    [Theory]
    [EachRoute(Without = Feature.NonUtf8Names)]
    public void A_shell_that_cannot_enter_a_name_that_is_not_utf8_says_so(string kind)
    {
        CreateNonUtf8NameAndTwin();
        Box.Bash("bm add odd w/$'caf\\xe9' && for i in 1 2 3; do bm visit w/$'caf\\xe9' /; done").Ok();
        using var sh = new Tmux(Box, kind);
        foreach (var line in new[] { "j caf", "g odd" })
        {
            Assert.Contains("not UTF-8", sh.Run(line));
            Assert.Equal((line, 1, Box.Home), (line, sh.Status, sh.Cwd));
        }

        AssertNameWasNotReadAsLatin1();
    }

    [Theory]
    [EachShell]
    public void A_symlink_is_recorded_as_the_shell_shows_it(string kind)
    {
        var (live, release) = (Box.Dir("w") + "/live", Box.Dir("releases/one"));
        Directory.CreateSymbolicLink(live, release);
        using var sh = new Tmux(Box, kind);
        sh.Cd(live);
        Assert.Equal([sh.Dialect.Has(Feature.LogicalPaths) ? live : release], Box.Visits().Keys);
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_symlink_keeps_its_name_when_its_target_changes(string kind)
    {
        var (live, sibling) = (Box.Dir("w") + "/live", Box.Dir("w/sib"));
        Directory.CreateSymbolicLink(live, Box.Dir("releases/one"));
        Box.Dir("releases/sib");
        using var sh = new Tmux(Box, kind);
        Array.ForEach([live, "/"], sh.Cd);
        sh.Jumps("j live", to: live);

        File.Delete(live);
        Directory.CreateSymbolicLink(live, Box.Dir("releases/two"));
        sh.Jumps("j ../sib", to: sibling);
        sh.Cd("/");
        Box.Kill();
        sh.Ok("j live");
        Assert.Equal(live, sh.Cwd);
        Assert.Equal("bm: saved now: ~/w/live", sh.Ok("s now"));
    }

    [Theory]
    [EachRoute(Feature.DeletedCwd)]
    public void A_jump_leaves_a_deleted_directory_with_no_daemon_running(string kind)
    {
        var (shop, doomed) = (Box.Dir("w/shop"), Box.Dir("w/doomed"));
        using var sh = new Tmux(Box, kind);
        Array.ForEach([shop, doomed], sh.Cd);
        Directory.Delete(doomed);
        Box.Kill();
        sh.Ok("j shop");
        Assert.Equal(shop, sh.Cwd);
    }

    [Theory]
    [InlineData("pwsh")]
    [InlineData("pwsh/bm")]
    public void PowerShell_keeps_paths_whole_under_a_legacy_encoding_and_ignores_other_providers(string kind)
    {
        var place = Box.Dir("w/Résumé 資料");
        Box.Write("go.ps1", $"Set-Location -LiteralPath '{place}'; s mark; Set-Location Env:");
        using var sh = new Tmux(Box, kind, "PROMPT\n[Console]::OutputEncoding = [Text.Encoding]::Latin1\nINIT");
        sh.Ok("./go.ps1");
        Assert.Equal([place], Box.Visits().Keys);
        sh.Ok("cd /; cd Env:; j --known resume");
        Assert.Equal(place, sh.Cwd);
        sh.Ok("cd /; cd (p mark)");
        Assert.Equal(place, sh.Cwd);
        Assert.Equal("28591", sh.Ok("[Console]::OutputEncoding.CodePage"));
    }

    /// <summary>Creates "caf" + byte 0xE9, and the directory that a lossy UTF-8 decoder would confuse it with.</summary>
    private (string Odd, string Twin) CreateNonUtf8NameAndTwin()
    {
        var twin = Box.Dir("w/caf\uFFFD");
        Box.Bash("mkdir w/$'caf\\xe9'").Ok();
        return (Core.RawText.Decode([.. System.Text.Encoding.UTF8.GetBytes(Box.Home + "/w/caf"), 0xE9]), twin);
    }

    private void AssertNameWasNotReadAsLatin1() => Assert.DoesNotContain(Box.Home + "/w/café", Box.Bm("export").Ok().Replace("~", Box.Home));
}
