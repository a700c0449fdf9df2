namespace Bookmarks.Tests.Shells;

/// <summary>The code of <c>zoxide init</c>, in an rc file that was written for zoxide.</summary>
public class StandInTests : Sandboxed
{
    public StandInTests()
    {
        File.CreateSymbolicLink(Box.Dir("bin") + "/zoxide", Machine.Published + "/bm");
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        Box.Visit("w/shop");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void An_alias_from_cd_to_the_function_of_zoxide_works(string kind)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\n{Init(kind)}\nalias cd=__zoxide_z");
        sh.Jumps("cd /usr", to: "/usr");
        sh.Jumps("cd shop", to: Box.Home + "/w/shop");
        sh.Jumps("cd", to: Box.Home);
    }

    [Fact]
    public void The_picker_function_of_zoxide_works_as_a_zsh_widget()
    {
        using var sh = new Tmux(Box, "zsh", $"PROMPT\n{Init("zsh", "--cmd x")}\nzle -N __zoxide_zi; bindkey '^z' __zoxide_zi; stty susp undef");
        sh.Press("C-z");
        sh.Choose("sho", "~/w/shop");
        sh.WaitFor(() => !sh.Screen.Contains(Picking.Hints));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/shop", sh.Cwd);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void After_our_own_shim_it_adds_z_and_leaves_our_key_and_names(string kind)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{Init(kind)}");
        Assert.Equal(Tmux.Prompt, sh.Screen);
        Assert.Matches("(?s)commands +j ji s g p d l z zi.*alt-j opens the picker", sh.Ok("bm doctor"));
        sh.Press("M-j");
        sh.Choose("sho", "~/w/shop");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/shop" && sh.LastLine == Tmux.Prompt);
        sh.Jumps("z /usr", to: "/usr");
    }

    [Theory]
    [EachShell(Feature.Main)]
    public void Without_a_hook_it_jumps_and_records_nothing(string kind)
    {
        var before = Box.Visits();
        using var sh = new Tmux(Box, kind, $"PROMPT\n{Init(kind, "--hook none")}");
        sh.Cd("/usr");
        sh.Jumps("z shop", to: Box.Home + "/w/shop");
        Assert.Equal(before, Box.Visits());
    }

    private string Init(string kind, string flags = "") => TestShell.Of(kind).Init(Box, flags).Replace("bm init", "zoxide init");
}
