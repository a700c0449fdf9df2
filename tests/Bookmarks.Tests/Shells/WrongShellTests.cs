namespace Bookmarks.Tests.Shells;

/// <summary>A shell that is too old, or of another kind, loses only our commands.</summary>
public class WrongShellTests : Sandboxed
{
    [Theory]
    [InlineData("zsh", "bash")]
    [InlineData("dash", "bash")]
    [InlineData("ksh", "bash")]
    [InlineData("bash", "zsh")]
    [InlineData("dash", "zsh")]
    public void Another_shells_code_prints_one_line_and_the_rc_file_goes_on(string shell, string shim)
    {
        Box.Bm("setup", "--no-modify-rc", "--cmd", "cd").Ok();
        foreach (var load in new[] { $"eval \"$(bm init {shim} --cmd cd)\"", $". ~/.local/lib/bookmarks/shell/bookmarks.{shim}" })
        {
            Box.Write("rc", $"set -eu\n{load}\ncd /usr\n");
            var ran = Box.Run(shell, "-c", ". ./rc; pwd");
            Assert.Equal("/usr", ran.Ok());
            Assert.Matches($@"\Abm: not loaded: this code is for {shim} .*\n\z", ran.Err);
        }
    }

    [Theory]
    [InlineData("fish-2.7.1")]
    [InlineData("fish-3.1.2")]
    public void An_old_fish_prints_one_line_and_its_config_goes_on(string version)
    {
        Box.Bm("setup", "--no-modify-rc", "--cmd", "cd").Ok();
        foreach (var load in new[] { "bm init fish --cmd cd | source", "source ~/.local/lib/bookmarks/shell/bookmarks.fish" })
        {
            var ran = Box.Run(Machine.FromConda(version, "fish"), "-c", $"{load}; cd /usr; pwd");
            Assert.Equal("/usr", ran.Ok());
            Assert.Matches(@"\Abm: not loaded: .* 3.2 or later is needed\n\z", ran.Err);
        }
    }

    [Theory]
    [InlineData("bash", "bash-4.4.18")]
    [InlineData("zsh", "zsh-5.6.2")]
    [InlineData("fish", "fish-3.2.2")]
    public void The_oldest_release_that_can_be_installed_records_jumps_and_picks(string kind, string version)
    {
        Box.Environment["PATH"] = $"{Path.GetDirectoryName(Machine.FromConda(version, kind))}:{Box.Environment["PATH"]}";
        using var sh = new Tmux(Box, kind);
        Assert.Equal(Tmux.Prompt, sh.Screen);
        Assert.StartsWith(version.Split('-')[1], sh.Ok("echo \"$BASH_VERSION$ZSH_VERSION$version\""));
        Array.ForEach([Box.Dir("w/shop"), Box.Dir("w/alpha"), "/"], sh.Cd);
        sh.Jumps("j shop", to: Box.Home + "/w/shop");

        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha");
    }
}
