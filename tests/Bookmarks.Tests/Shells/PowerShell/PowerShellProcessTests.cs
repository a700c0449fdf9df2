namespace Bookmarks.Tests.Shells;

/// <summary>When the shim runs bm, and when it needs no process.</summary>
public class PowerShellProcessTests : Sandboxed
{
    private readonly string _log;

    public PowerShellProcessTests()
    {
        _log = Box.Root + "/calls";
        var spy = Box.Write("bin/bm", $"#!/bin/sh\necho \"$1\" >>{_log}\nexec {Machine.Published}/bm \"$@\"\n");
        File.SetUnixFileMode(spy, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        Box.Visit("w/shop");
    }

    private string[] Calls => File.ReadAllLines(_log);

    [Fact]
    public void Bm_is_asked_for_the_store_once_and_only_after_a_variable_has_changed()
    {
        using var sh = new Tmux(Box, "pwsh");
        sh.Cd("/usr");
        Assert.Equal(["init"], Calls);

        sh.Ok("$env:BM_DATA_DIR = '~/données'");
        sh.Cd("/");
        sh.Cd("/etc");
        Assert.Equal(["init", "locate"], Calls);
        Box.Environment["BM_DATA_DIR"] = Box.Home + "/données";
        Assert.Equal(1, Box.Visits()["/etc"]);
    }

    [Fact]
    public void A_journal_that_is_missing_at_the_first_cd_is_made_again()
    {
        var data = Box.Environment["BM_DATA_DIR"] = Box.Home + "/data";
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nINIT\n[IO.Directory]::Delete('{data}/journal', $true)");
        sh.Cd("/usr");
        Assert.Equal(["init", "locate"], Calls);
        Assert.Equal(1, Box.Visits()["/usr"]);
    }

    [Fact]
    public void A_relative_config_is_taken_from_each_folder()
    {
        Box.Environment["BM_CONFIG"] = "bm.toml";
        Box.Write("hidden/bm.toml", "exclude = [\"~/hidden\"]");
        using var sh = new Tmux(Box, "pwsh");
        sh.Cd(Box.Home + "/hidden");
        sh.Cd("/usr");
        Assert.Equal(["init"], Calls);
        Assert.Equal(["/usr"], Box.Visits().Keys.Where(path => !path.EndsWith("/shop", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_miss_runs_no_bm_and_a_listing_runs_one()
    {
        Box.Bm("add", "work", "/usr").Ok();
        using var sh = new Tmux(Box, "pwsh");
        Assert.Contains("no match: qqq", RunDirectly(sh, "j qqq", calls: []));
        Assert.Equal(1, sh.Status);
        Assert.Equal("1  work  /usr", RunDirectly(sh, "j -l", calls: ["jump"]));
    }

    [Fact]
    public void The_daemon_searches_CDPATH()
    {
        var target = Box.Dir(".hidden/target");
        using var sh = new Tmux(Box, "pwsh");
        sh.Ok($"$env:CDPATH = '/nowhere:{Box.Home}/.hidden'");
        RunDirectly(sh, "cd /; j target", calls: []);
        Assert.Equal(target, sh.Cwd);
    }

    [Fact]
    public void The_daemon_words_a_miss_as_bm_does_where_bm_is_hidden()
    {
        using var sh = new Tmux(Box, "pwsh", "PROMPT\nINIT\nfunction bm { 'another' }", columns: 200);
        var direct = RunDirectly(sh, "j qqq", calls: []);
        sh.Ok("$env:BM_NO_DIRECT = 1");
        Assert.Equal(sh.Run("j qqq"), direct);
    }

    /// <summary>Repeats the line until it makes just these calls, because the shim turns to bm when the daemon is slow.</summary>
    private string RunDirectly(Tmux sh, string line, string[] calls)
    {
        Box.Bm("daemon", "start").Ok();
        var output = "";
        sh.WaitFor(() =>
        {
            File.WriteAllText(_log, "");
            output = sh.Run(line);
            return Calls.SequenceEqual(calls);
        });
        return output;
    }
}
