namespace Bookmarks.Tests;

public class MoreCoexistenceTests : MoreShellTests
{
    [Theory]
    [MemberData(nameof(Shells))]
    public void Loading_twice_counts_a_move_once_and_leaves_a_taken_name_alone(string kind)
    {
        var place = Box.Dir("somewhere");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{Dialect(kind).Define("l", "echo mine")}\nINIT\nINIT", "--cmd z");
        sh.Cd(place);
        sh.Enter();
        Assert.Equal("mine", sh.Ok("l"));
        Assert.Equal(1, Box.Visits()[place]);

        var report = sh.Ok("bm doctor");
        Assert.Matches("ok +short names +skipped, because already in use: l;", report);
        Assert.Matches("ok +commands +z zi s g p d\n", report);
        sh.Ok("z");
        Assert.Equal(Box.Home, sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void A_private_shell_jumps_and_records_nothing(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        sh.Ok(sh.Shell.Export("BM_PRIVATE", "1"));
        sh.Ok("j shop");
        Assert.Equal(Box.Home + "/w/shop", sh.Cwd);
        sh.Cd(Box.Dir("w/diary"));
        sh.Ok(Dialect(kind).Unset("BM_PRIVATE"));
        sh.Cd(Box.Dir("w/open"));

        Assert.Equal(new Dictionary<string, long> { [Box.Home + "/w/shop"] = 1, [Box.Home + "/w/open"] = 1 }, Box.Visits());
        Assert.DoesNotContain("diary", Machine.ReadOrEmpty(Box.Data + "/journal/moves") + Box.Bm("export").Ok());
    }

    [Fact]
    public void Nushell_records_with_no_program_to_start()
    {
        var place = Box.Dir("w/shop");
        using var sh = new Tmux(Box, "nu", "PROMPT\nINIT\n$env.PATH = []");
        sh.Cd(place);
        Assert.Equal([place], Box.Visits().Keys);
    }

    [Theory]
    [MemberData(nameof(WithEditors))]
    public void Only_a_typed_cd_looks_in_the_history(string kind)
    {
        Box.Visit("other/build", "w/client-a");
        var dialect = Dialect(kind);
        var script = Box.Write("script." + dialect.Shell.Extension, "cd build\n");
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{dialect.Define("work", "cd build")}", "--cmd cd");
        foreach (var line in new[] { "work", "cd .; work", dialect.Source(script), "cd client-b" })
        {
            Assert.NotEqual("", sh.Run(line));
            Assert.Equal((line, Box.Home), (line, sh.Cwd));
        }

        sh.Ok("cd build");
        Assert.Equal(Box.Home + "/other/build", sh.Cwd);
        sh.Ok("cd ..");
        Assert.Equal(Box.Home + "/other", sh.Cwd);
        sh.Ok("cd");
        Assert.Equal(Box.Home, sh.Cwd);
    }

    [Theory]
    [InlineData("tcsh")]
    [InlineData("dash")]
    [InlineData("ksh")]
    public void A_shell_that_cannot_tell_a_typed_cd_keeps_its_own(string kind)
    {
        Box.Visit("other/build");
        using var sh = new Tmux(Box, kind, flags: "--cmd cd");
        Assert.Contains("cd stays as it is", sh.Screen);
        sh.Run("cd build");
        Assert.Equal(Box.Home, sh.Cwd);
        sh.Ok("j build");
        Assert.Equal(Box.Home + "/other/build", sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(WithEditors))]
    public void Cd_that_is_ours_leaves_a_deleted_directory(string kind)
    {
        var doomed = Box.Dir("w/doomed");
        using var sh = new Tmux(Box, kind, flags: "--cmd cd");
        sh.Cd(doomed);
        Directory.Delete(doomed);
        sh.Ok("cd /usr");
        Assert.Equal("/usr", sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void The_shell_moves_quietly_once_bm_is_gone(string kind)
    {
        var link = File.CreateSymbolicLink(Box.Dir("bin") + "/bm", Machine.Published + "/bm");
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Environment.GetEnvironmentVariable("PATH")}";
        using var sh = new Tmux(Box, kind);
        link.Delete();
        Assert.Equal(("", "/usr"), (sh.Ok("cd /usr"), sh.Cwd));
        Assert.Contains("bm", sh.Run("j .."));
        Assert.Equal("/usr", sh.Cwd);
    }

    [Theory]
    [InlineData("false && j blog")]
    [InlineData("true || j blog")]
    [InlineData("j nothing*")]
    public void A_jump_that_tcsh_does_not_start_does_not_repeat_the_last(string line)
    {
        Box.Visit("w/shop", "w/blog");
        using var sh = new Tmux(Box, "tcsh");
        sh.Ok("j shop");
        sh.Cd("/");
        sh.Run(line);
        Assert.Equal("/", sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(WithEditors))]
    public void The_hotkey_jumps_from_an_empty_line_and_inserts_into_another(string kind)
    {
        Box.Visit("w/it's $here");
        using var sh = new Tmux(Box, kind);
        sh.Type("cd ");
        ChooseWithKey(sh);
        sh.WaitFor(() => sh.LastLine.Contains("cd ") && sh.LastLine.Contains("here"));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/it's $here", sh.Cwd);

        sh.Ok("j");
        ChooseWithKey(sh);
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/it's $here");
    }

    [Theory]
    [InlineData("nu", "my notes")]
    [InlineData("elvish", "my notes")]
    [InlineData("xonsh", "my notes")]
    [InlineData("tcsh", "notes")]
    public void Tab_completes_a_place(string kind, string name)
    {
        Box.Visit("w/" + name);
        using var sh = new Tmux(Box, kind);
        sh.Type("j note");
        sh.Press("Tab");
        sh.WaitFor(name);
        // These keep their menu open until a key takes the offer.
        if (kind is "elvish" or "xonsh")
            sh.Press("Enter");
        sh.Enter();
        Assert.Equal(Box.Home + "/w/" + name, sh.Cwd);
    }

    private static void ChooseWithKey(Tmux sh)
    {
        sh.Press("M-j");
        sh.WaitFor("1/");
        sh.Press("Enter");
    }
}
