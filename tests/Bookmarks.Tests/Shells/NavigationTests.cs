namespace Bookmarks.Tests.Shells;

/// <summary>Jumps that name their destination by a flag, a path or a bookmark. In the main shells, each must also run bm_after_jump.</summary>
public class NavigationTests : Sandboxed
{
    private const string HookOutput = "arrived";

    private readonly string _project;
    private readonly string _source;
    private readonly string _deep;

    public NavigationTests()
    {
        _project = Box.Dir("Project");
        _source = Box.Dir("Project/src");
        _deep = Box.Dir("Project/src/a/b");
        Box.Dir("Project/.git");
        Box.Write("Project/src/Makefile", "");
    }

    [Theory]
    [EachRoute]
    public void J_goes_back_and_forward_and_pushes_where_the_shell_has_a_stack(string kind)
    {
        using var sh = OpenInDeepFolder(kind);
        Arrives(sh, "j -u 2", at: _source);
        Arrives(sh, "j -b", at: _deep);
        Arrives(sh, "j -b", at: Box.Home);
        Assert.Equal("here  ~\n-f 1  ~/Project/src/a/b\n-f 2  ~/Project/src", sh.Ok("bm history"));
        Arrives(sh, "j -f", at: _deep);
        Arrives(sh, "j -f", at: _source);

        sh.Cd(_project);
        if (sh.Dialect.Has(Feature.Pushd))
        {
            Arrives(sh, "j -p a b", at: _deep);
            sh.Ok("popd");
            Assert.Equal(_project, sh.Cwd);
        }
        else
        {
            Assert.Contains("nothing was pushed", sh.Ok("j -p a b"));
            Assert.Equal(_deep, sh.Cwd);
        }
    }

    [Theory]
    [InlineData("zsh")]
    [InlineData("pwsh")]
    [InlineData("windows-powershell")]
    public void J_asks_before_it_enters_a_worktree_above_the_same_folder(string kind)
    {
        Box.Bash("""
            set -e; git init -q shop; cd shop; git -c user.name=a -c user.email=a@example.invalid commit -qm first --allow-empty
            git worktree add -q ../shop-fix; mkdir build
            """).Ok();
        using var sh = new Tmux(Box, kind);
        sh.Cd(Box.Home + "/shop/build");

        sh.Asks("j -w fix");

        Assert.Contains("~/shop-fix has no build", sh.Screen);
        sh.Answer("~/shop-fix");
        Assert.Equal(Box.Home + "/shop-fix", sh.Cwd);
    }

    [Theory]
    [EachRoute]
    public void J_goes_to_an_ancestor_a_project_root_or_a_path(string kind)
    {
        using var sh = OpenInDeepFolder(kind);
        Arrives(sh, "j -r Makefile", at: _source);
        Arrives(sh, "j -r", at: _project);
        Arrives(sh, "j src/Makefile", at: _source);
        Arrives(sh, "j --up proj", at: _project);
        Arrives(sh, "j -m new/dir", at: _project + "/new/dir");
        Arrives(sh, "j ...", at: _project);
        Arrives(sh, "j src", at: _source);
        Arrives(sh, "j --root", at: _project);
        Arrives(sh, "j '$HOME'", at: Box.Home);
        Arrives(sh, "j '~/Project'", at: _project);
    }

    [Theory]
    [EachRoute]
    public void Bookmarks_are_managed_through_j_and_reached_by_default_prefix_or_number(string kind)
    {
        using var sh = OpenInDeepFolder(kind);
        sh.Cd(_project);
        sh.Ok("j -s pr");
        Assert.Equal(_project, Box.Bookmarks()["pr"]);
        Assert.Equal("1  pr  ~/Project", sh.Ok("j -l"));
        sh.Ok("j -d pr");
        Assert.Empty(Box.Bookmarks());

        sh.Ok("s pr --default");
        Arrives(sh, "j -m pr/new/dir", at: _project + "/new/dir");
        Arrives(sh, "j", at: _project);
        sh.Ok("s zz src");
        Arrives(sh, "g -1", at: _source);
        Arrives(sh, "g 1", at: _project);
    }

    private static void Arrives(Tmux sh, string line, string at) => sh.Jumps(line, to: at, prints: sh.Dialect.Has(Feature.Main) ? HookOutput : "");

    private Tmux OpenInDeepFolder(string kind)
    {
        var dialect = TestShell.Of(kind);
        var hook = dialect.Has(Feature.Main) ? dialect.Define("bm_after_jump", "echo " + HookOutput) : "";
        var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{hook}");
        sh.Cd(_deep);
        return sh;
    }
}
