namespace Bookmarks.Tests.Shells;

/// <summary>The oldest shells that work, and what an older or a wrong shell loses.</summary>
public class ShellVersionTests : Sandboxed
{
    private const string OldestNushell = "nushell-0.110.0";
    private const string TooOldNushell = "nushell-0.100.0";
    private const string NushellRefusal = "bm: not loaded: it needs Nushell 0.110 or later\n";

    private string NushellConfig => Box.Home + "/.config/nushell/config.nu";

    [Fact]
    [Trait(Tier.Name, Tier.Release)]
    public void The_oldest_Nushell_jumps()
    {
        Box.Visit("w/shop");
        Use(OldestNushell, "nu");
        using var sh = new Tmux(Box, "nu");
        sh.Jumps("j sho", to: Box.Home + "/w/shop");
    }

    [Theory]
    [InlineData(OldestNushell, "", "j zeb", "far/zebra")]
    [InlineData(OldestNushell, "--cmd cd", "cd zeb", "far/zebra")]
    [InlineData(OldestNushell, "--cmd cd", "cd chil", "cd child/")]
    [InlineData(null, "--cmd cd", "cd zeb", "far/zebra")]
    [InlineData(null, "--cmd cd", "cd chil", "cd child/")]
    [Trait(Tier.Name, Tier.Release)]
    public void Tab_completes_in_each_Nushell(string? release, string flags, string typed, string expected)
    {
        Box.Visit("far/zebra", "far/children");
        Box.Dir("child");
        if (release is not null)
            Use(release, "nu");
        using var sh = new Tmux(Box, "nu", flags: flags);
        sh.Type(typed + "\t");
        sh.WaitFor(() => sh.LastLine.Contains(expected));
    }

    /// <summary>Nushell 0.116 passes this record. The completer is called directly, since the tests have no such release.</summary>
    [Fact]
    public void Tab_in_Nushell_takes_the_words_from_a_place_record()
    {
        Box.Visit("far/zebra");
        var init = TestShell.Of("nu").Init(Box, "");
        Assert.Contains("far/zebra", Box.Run("nu", "-n", "-c", init + "; __bm_complete_command_j {command: [j zeb]} | to json").Ok());
    }

    [Fact]
    [Trait(Tier.Name, Tier.Release)]
    public void An_older_Nushell_keeps_its_config_and_is_told_in_one_line()
    {
        SetUpNushell();
        var ran = RunConfigured(TooOldNushell, "mine");
        Assert.Equal(("kept", NushellRefusal), (ran.Ok(), ran.Err));
    }

    [Fact]
    [Trait(Tier.Name, Tier.Release)]
    public void An_older_Nushell_keeps_its_config_when_the_shim_is_gone()
    {
        SetUpNushell();
        Directory.Delete(Box.Home + "/.local/lib/bookmarks", recursive: true);
        Assert.Equal("kept", RunConfigured(TooOldNushell, "mine").Ok());
    }

    [Fact]
    [Trait(Tier.Name, Tier.Release)]
    public void The_oldest_Nushell_loads_the_block()
    {
        SetUpNushell();
        Assert.Equal("/usr", RunConfigured(OldestNushell, "j /usr; $env.PWD").Ok());
    }

    [Fact]
    [Trait(Tier.Name, Tier.Release)]
    public void Init_gives_an_older_Nushell_only_the_one_line()
    {
        var nu = Machine.FromConda(TooOldNushell, "nu");
        Box.Run(nu, "-n", "-c", "bm init nushell | save init.nu").Ok();
        var ran = Box.Run(nu, "-n", "-c", "source init.nu; print kept");
        Assert.Equal(("kept", NushellRefusal), (ran.Ok(), ran.Err));
    }

    [Fact]
    public void Nushell_loads_the_shim_over_a_command_that_requires_an_argument()
    {
        var init = TestShell.Of("nu").Init(Box, "");
        Assert.Equal("/usr", Box.Run("nu", "-n", "-c", $"def j [needed] {{ }}; {init}; j /usr; $env.PWD").Ok());
    }

    [Fact]
    public void An_older_Elvish_goes_on_and_is_told_in_one_line()
    {
        var ran = Box.Run("elvish", "-c", "var buildinfo = [&version=0.17.0]; eval (bm init elvish | slurp); echo kept");
        Assert.Equal(("kept", "bm: not loaded: it needs Elvish 0.19 or later\n"), (ran.Ok(), ran.Err));
    }

    [Fact]
    public void An_older_xonsh_goes_on_and_is_told_in_one_line()
    {
        var init = TestShell.Of("xonsh").Init(Box, "");
        var ran = Box.Run("xonsh", "--no-rc", "-c", $"import xonsh; xonsh.__version__ = '0.9.13'\n{init}\nprint('kept')");
        Assert.Equal(("kept", "bm: not loaded: it needs xonsh 0.13 or later\n"), (ran.Ok(), ran.Err));
    }

    [Theory]
    [InlineData("elvish-0.21.0")]
    [InlineData(null)]
    [Trait(Tier.Name, Tier.Release)]
    public void Elvish_reads_the_block_although_the_legacy_folder_exists(string? release)
    {
        Box.Write(".elvish/rc.elv", "");
        Box.Bm("setup").Ok();
        using var terminal = new Tmux(Box, "bash", "PROMPT\n");
        terminal.Type($"exec {(release is null ? "elvish" : Machine.FromConda(release, "elvish"))}\n");
        terminal.WaitFor(() => terminal.LastLine.StartsWith('~'));
        terminal.Type("j /usr\n");
        terminal.WaitFor(() => terminal.LastLine.StartsWith("/usr", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("zsh", "posix")]
    [InlineData("zsh", "ksh")]
    [InlineData("bash", "posix")]
    [InlineData("bash", "ksh")]
    public void The_POSIX_shim_leaves_cd_working_in_a_shell_that_has_its_own(string kind, string shim)
    {
        using var sh = new Tmux(Box, kind, "PROMPT\n");
        Assert.Matches($"^bm: not loaded: .*'bm init {kind}'$", sh.Ok($"eval \"$(bm init {shim})\""));
        sh.Jumps("cd /usr", to: "/usr");
    }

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
    [Trait(Tier.Name, Tier.Release)]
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
    [Trait(Tier.Name, Tier.Release)]
    public void The_oldest_release_that_can_be_installed_records_jumps_and_picks(string kind, string version)
    {
        Use(version, kind);
        using var sh = new Tmux(Box, kind);
        Assert.Equal(Tmux.Prompt, sh.Screen);
        Assert.StartsWith(version.Split('-')[1], sh.Ok("echo \"$BASH_VERSION$ZSH_VERSION$version\""));

        // With the slash, an old fish has nothing to suggest after the line. Its suggestions cannot be turned off.
        Array.ForEach([Box.Dir("w/shop") + "/", Box.Dir("w/alpha") + "/", Box.Dir("other") + "/"], sh.Cd);
        sh.Jumps("j shop", to: Box.Home + "/w/shop");

        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);

        sh.Type("echo 資料 sho end");
        sh.Press("Left", "Left", "Left", "Left", "M-j");
        sh.WaitFor("> ~/w/shop");
        sh.Press("Enter");
        sh.WaitFor("/w/shop end");
        sh.Type("/x");
        sh.WaitFor($"echo 資料 {Box.Home}/w/shop/x end");
    }

    /// <summary>Puts this release first on the sandbox's PATH.</summary>
    private void Use(string release, string name)
    {
        var folder = Directory.CreateDirectory(Box.Root + "/release").FullName;
        File.CreateSymbolicLink($"{folder}/{name}", Machine.FromConda(release, name));
        Box.Environment["PATH"] = $"{folder}:{Box.Environment["PATH"]}";
    }

    private void SetUpNushell()
    {
        Box.Write(NushellConfig, "def mine [] { 'kept' }\n");
        Box.Bm("setup").Ok();
    }

    private Ran RunConfigured(string release, string code) => Box.Run(Machine.FromConda(release, "nu"), "--config", NushellConfig, "-c", code);
}
