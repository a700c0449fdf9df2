namespace Bookmarks.Tests.Shells;

/// <summary>What <c>zoxide init</c> defines, alone and after our own shim.</summary>
public class StandInLoadingTests : Sandboxed
{
    private readonly string _zoxide;

    public StandInLoadingTests() => _zoxide = File.CreateSymbolicLink(Box.Dir("bin") + "/zoxide", Machine.Published + "/bm").FullName;

    private string Shop => Box.Home + "/w/shop";

    [Theory]
    [EachShell]
    public void The_functions_of_zoxide_exist_beside_z(string kind)
    {
        Box.Visit("w/shop", "w/blog");
        using var sh = new Tmux(Box, kind, "PROMPT\n" + StandIn(kind));

        // In xonsh they are Python functions.
        sh.Ok(kind == "xonsh" ? "__zoxide_z(['shop'])" : "__zoxide_z shop");
        Assert.Equal(Shop, sh.Cwd);

        sh.OpenPicker(kind == "xonsh" ? "__zoxide_zi([])" : "__zoxide_zi");
        sh.Choose("blo", "~/w/blog");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/blog");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void An_alias_from_cd_to_the_function_of_zoxide_works(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{StandIn(kind)}\nalias cd=__zoxide_z");
        sh.Jumps("cd /usr", to: "/usr");
        sh.Jumps("cd shop", to: Shop);
        sh.Jumps("cd", to: Box.Home);
    }

    [Fact]
    public void The_picker_function_of_zoxide_works_as_a_zsh_widget()
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{StandIn("zsh", "--cmd", "x")}\nzle -N __zoxide_zi; bindkey '^z' __zoxide_zi; stty susp undef");
        sh.Press("C-z");
        sh.Choose("sho", "~/w/shop");
        sh.WaitFor(() => !sh.Screen.Contains(Picking.Hints));
        sh.Enter();
        Assert.Equal(Shop, sh.Cwd);
    }

    [Theory]
    [EachShell]
    public void No_visit_is_recorded_without_a_hook(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind, "PROMPT\n" + StandIn(kind, "--hook", "none"));
        sh.Cd(Box.Dir("w/other"));
        sh.Jumps("z shop", to: Shop);
        Assert.Equal(new Dictionary<string, long> { [Shop] = 1 }, Box.Visits());
    }

    [Theory]
    [EachShell]
    public void Our_names_and_our_recording_stay_when_the_stand_in_loads_later(string kind)
    {
        Box.Visit("w/shop");
        var never = Box.Dir("w/never");
        using var sh = new Tmux(Box, kind, "PROMPT\nINIT\n" + StandIn(kind, "--hook", "none"));
        Machine.Eventually(() => Box.Bm("query", "never").Status == 0, () => "bm itself does not find the new folder");

        Assert.Contains("no match", sh.Run("z never"));
        sh.Ok("j never");
        sh.Ok("s here");
        sh.Jumps("z shop", to: Shop);
        Assert.Equal(never, Box.Bookmarks()["here"]);
        Assert.Equal(2, Box.Visits()[Shop]);
    }

    [Theory]
    [EachShell(Feature.Hotkey)]
    public void Our_key_stays_when_the_stand_in_loads_later(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind, "PROMPT\nINIT\n" + StandIn(kind));
        sh.Press("M-j");
        sh.WaitFor(Picking.Hints);
    }

    [Fact]
    public void The_picker_shows_the_base_directory_behind_many_better_places()
    {
        var better = Enumerable.Range(0, 120).Select(number => $"busy/api{number}").ToArray();
        Box.Visit(["quiet/old-api", .. better, .. better]);
        using var sh = new Tmux(Box, "dash", "PROMPT\n");
        sh.OpenPicker("bin/zoxide query -i --base-dir quiet");
        sh.WaitFor("> ~/quiet/old-api");
    }

    private string StandIn(string kind, params string[] flags)
    {
        var shell = TestShell.Of(kind);
        var code = Box.Run(_zoxide, ["init", shell.Shell.Name, .. flags]).Ok();
        return shell.Source(Box.Write("init." + shell.Shell.Extension, code + "\n"));
    }
}
