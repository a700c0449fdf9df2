namespace Bookmarks.Tests.Shells;

/// <summary>What a shell records, and into which store.</summary>
public class RecordingTests : Sandboxed
{
    [Theory]
    [InlineData("bash/pipes", "BM_PRIVATE=1")]
    [InlineData("bash/bm", "export BM_PRIVATE=1")]
    [InlineData("zsh", "BM_PRIVATE=1")]
    [InlineData("zsh/bm", "export BM_PRIVATE=1")]
    [InlineData("pwsh", "$env:BM_PRIVATE = 1")]
    [InlineData("pwsh/bm", "$env:BM_PRIVATE = 1")]
    [InlineData("fish", "set -g BM_PRIVATE 1")]
    [InlineData("fish", "set -g fish_private_mode 1")]
    public void A_private_shell_jumps_and_leaves_no_trace(string kind, string setting)
    {
        Box.Visit(("a/kernel", 60), ("b/kernel", 2));
        var before = Box.Visits();
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{setting}");

        sh.Cd(Box.Dir("hush-hush"));
        sh.Jumps("j kernel", to: Box.Home + "/a/kernel");
        sh.Jumps("j -", to: Box.Home + "/hush-hush");
        sh.OpenPicker("ji kern");
        sh.Press("Down");
        sh.WaitFor("> ~/b/kernel");
        sh.Enter();

        Assert.Equal(before, Box.Visits());
        Assert.Equal(Box.Home + "/a/kernel", Box.Bm("query", "kern").Ok());
        Box.Bm("daemon", "stop").Ok();
        Assert.DoesNotContain("hush-hush", Box.Stored());
    }

    [Theory]
    [EachShell]
    public void A_shell_records_again_once_BM_PRIVATE_is_unset(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        sh.Ok(sh.Shell.Language.Export("BM_PRIVATE", "1"));
        sh.Ok("j shop");
        Assert.Equal(Box.Home + "/w/shop", sh.Cwd);
        sh.Cd(Box.Dir("w/diary"));
        sh.Ok(sh.Dialect.Unset("BM_PRIVATE"));
        sh.Cd(Box.Dir("w/open"));

        Assert.Equal(new Dictionary<string, long> { [Box.Home + "/w/shop"] = 1, [Box.Home + "/w/open"] = 1 }, Box.Visits());
        Assert.DoesNotContain("diary", Machine.ReadOrEmpty(Box.Data + "/journal/moves") + Box.Bm("export").Ok());
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_place_entered_in_private_is_not_named_by_the_event_that_leaves_it(string kind)
    {
        Box.Visit("w/public");
        using var sh = new Tmux(Box, kind);
        sh.Ok(sh.Shell.Language.Export("BM_PRIVATE", "1"));
        sh.Cd(Box.Dir("hush-hush"));
        sh.Ok(sh.Shell.Language.Export("BM_PRIVATE", "0"));
        sh.Ok("j public");
        sh.Cd("/usr");

        Assert.Equal(1, Box.Visits()["/usr"]);
        Box.Bm("daemon", "stop").Ok();
        Assert.DoesNotContain("hush-hush", Box.Stored());
    }

    [Theory]
    [InlineData("bash", "", "source ~/.bashrc", "eval \"$PROMPT_COMMAND\"")]
    [InlineData("zsh", "", "source ~/.zshrc", "")]
    [InlineData("fish", "", "", "")]
    [InlineData("fish", "-Pi", "", "")]
    public void A_script_that_loads_the_rc_file_jumps_and_records_nothing(string shell, string flag, string load, string hook)
    {
        Box.Visit("w/known");
        Box.Dir("hush-hush");
        Box.Dir(".local/share/fish/generated_completions");
        Box.Bm("setup").Ok();
        var before = Box.Visits();
        var script = Box.Write("script", $"{load}\ncd hush-hush\n{hook}\nj known\n{hook}\npwd\n");

        Assert.Equal(Box.Home + "/w/known", Box.Run(shell, flag == "" ? [script] : [flag, script]).Ok());
        Assert.Equal(before, Box.Visits());
        Box.Bm("daemon", "stop").Ok();
        Assert.DoesNotContain("hush-hush", Box.Stored());
    }

    [Theory]
    [EachShell(Feature.Main)]
    public void The_folder_that_a_shell_opens_in_counts_once_a_command_has_run(string kind)
    {
        var fresh = Box.Dir("fresh");
        using (var atHome = new Tmux(Box, kind))
            atHome.Ok("true");
        using var sh = new Tmux(Box, kind, cwd: fresh);
        sh.Enter();
        Assert.Empty(Box.Visits());

        sh.Ok("true");
        sh.Ok("true");
        Assert.Equal(new Dictionary<string, long> { [fresh] = 1 }, Box.Visits());
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_shell_follows_a_store_that_is_moved(string kind)
    {
        Box.Visit("w/old");
        using var sh = new Tmux(Box, kind);
        sh.Ok("j old");
        var moved = Box.Home + "/moved";
        Directory.Move(Box.Data, moved);
        sh.Cd("/etc");

        sh.Ok(sh.Shell.Language.Export("BM_DATA_DIR", moved));
        sh.Cd(Box.Dir("w/recent"));
        sh.Ok("s mark");
        sh.Jumps("j old", to: Box.Home + "/w/old");

        Box.Environment["BM_DATA_DIR"] = moved;
        Assert.Equal(["mark"], Box.Bookmarks().Keys);
        Assert.Equal(1, Box.Visits()[Box.Home + "/w/recent"]);
        Assert.False(Directory.Exists(Box.Data));
    }

    [Theory]
    [EachRoute(Feature.MainUnix)]
    public void Visits_and_jumps_use_one_store_when_its_variable_is_set_later(string kind)
    {
        var elsewhere = Box.Dir("elsewhere");
        using var sh = new Tmux(Box, kind);

        // bm cannot see a variable until it is exported.
        sh.Ok(sh.Shell.Language.Assign("XDG_DATA_HOME", elsewhere));
        Array.ForEach(["/usr/share", "/"], sh.Cd);
        Assert.Equal(1, Box.Visits()["/usr/share"]);

        sh.Ok($"export XDG_DATA_HOME={elsewhere}");
        Array.ForEach(["/var/lib", "/"], sh.Cd);
        sh.Jumps("j --known var lib", to: "/var/lib");
        Assert.DoesNotContain("/var/lib", Box.Visits().Keys);
    }

    [Theory]
    [EachShell(Without = Feature.Main)]
    public void A_visit_is_excluded_by_the_config_that_bm_reads(string kind)
    {
        Box.Config("exclude = ['~/first']");
        Box.Write("other/bookmarks/config.toml", "exclude = ['~/second']");
        Box.Write("third.toml", "exclude = ['~/third']");
        using var sh = new Tmux(Box, kind);
        sh.Cd("/usr");

        // bm cannot see a variable until it is exported.
        sh.Ok(sh.Shell.Language.Assign("XDG_CONFIG_HOME", Box.Home + "/other"));
        sh.Cd(Box.Dir("first"));
        sh.Ok(sh.Shell.Language.Export("XDG_CONFIG_HOME", Box.Home + "/other"));
        sh.Cd(Box.Dir("second"));
        sh.Ok(sh.Shell.Language.Export("BM_CONFIG", "~/third.toml"));
        sh.Cd(Box.Dir("third"));
        Assert.Equal(["/usr"], Box.Visits().Keys);
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_relative_config_is_the_file_that_bm_would_read_in_each_directory(string kind)
    {
        Box.Write("secret/bm.toml", "exclude = [\"~/secret\"]\necho = true\n");
        Box.Visit("w/shop");
        Box.Environment["BM_CONFIG"] = "bm.toml";
        using var sh = new Tmux(Box, kind);
        sh.Cd(Box.Dir("open"));
        sh.Cd(Box.Home + "/secret");
        sh.Jumps("j shop", to: Box.Home + "/w/shop", prints: "~/w/shop");
        Assert.Equal([Box.Home + "/open", Box.Home + "/w/shop"], Box.Visits().Keys.Order());
    }

    [Fact]
    public void Fish_returns_to_its_store_after_one_command_with_another()
    {
        using var sh = new Tmux(Box, "fish");
        sh.Ok($"BM_DATA_DIR={Box.Dir("elsewhere")} cd /etc");
        sh.Cd("/usr");
        Assert.Contains("/usr", Box.Visits().Keys);
    }

    [RootFact]
    public void Hooks_are_quiet_on_a_read_only_disk()
    {
        Box.Visit("w/known");
        Box.Dir(".local/share/fish/generated_completions");
        Box.Bm("setup").Ok();
        Box.Bm("daemon", "stop").Ok();
        var readOnly = $"mount --bind {Box.Data} {Box.Data} && mount -o remount,ro,bind {Box.Data} && exec \"$@\"";

        foreach (var shell in new[] { "bash", "zsh", "fish" })
        {
            var moves = $"cd /usr; {(shell == "bash" ? "eval \"$PROMPT_COMMAND\";" : "")} j /tmp; pwd; j ..; pwd";
            var ran = Box.Run("unshare", "-m", "sh", "-c", readOnly, "sh", "script", "-qec", $"{shell} -ic '{moves}'", "/dev/null");
            Assert.Equal((shell, "/tmp\n/"), (shell, ran.Out.Replace("\r", "").Trim()));
        }
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void Paths_still_work_when_the_database_is_from_a_newer_bm(string kind)
    {
        Box.Visit("w/known");
        Box.Bm("daemon", "stop").Ok();
        Box.Run("python3", "-c", "import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute('pragma user_version = 999')", Box.Database).Ok();
        using var sh = new Tmux(Box, kind);

        sh.Jumps("j /usr/share", to: "/usr/share");
        sh.Jumps("j ..", to: "/usr");
        Assert.Contains("newer bm", sh.Run("j known"));
    }

    [Theory]
    [InlineData("bash", "tour() { for i in 1 2 3 4 5 6; do cd ~/mirrors/ledger; cd ~; done; }")]
    [InlineData("zsh", "tour() { for i in 1 2 3 4 5 6; do cd ~/mirrors/ledger; cd ~; done; }")]
    [InlineData("fish", "function tour; for i in 1 2 3 4 5 6; cd ~/mirrors/ledger; cd ~; end; end")]
    [InlineData("pwsh", "function tour { 1..6 | % { cd ~/mirrors/ledger; cd ~ } }")]
    public void Folders_that_one_command_passes_through_count_for_little(string kind, string tour)
    {
        Box.Visit(("work/ledger", 3));
        Box.Dir("mirrors/ledger");
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{tour}");
        sh.Ok("tour");
        sh.Jumps("j ledger", to: Box.Home + "/work/ledger");
    }
}
