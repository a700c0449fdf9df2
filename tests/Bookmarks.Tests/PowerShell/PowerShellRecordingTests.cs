namespace Bookmarks.Tests.PowerShell;

/// <summary>What a PowerShell session records, and in which store.</summary>
public class PowerShellRecordingTests : Sandboxed
{
    [Theory]
    [InlineData("pwsh")]
    [InlineData("pwsh/bm")]
    public void A_private_shell_jumps_and_leaves_no_trace(string kind)
    {
        Box.Visit(("a/kernel", 20), ("b/kernel", 10));
        var secret = Box.Dir("hush-hush");
        var open = Box.Dir("open");
        using var sh = new Tmux(Box, kind);
        sh.Ok("$env:BM_PRIVATE = 1");
        var before = Box.Visits();
        for (var round = 0; round < 3; round++)
        {
            sh.Cd(secret);
            sh.Asks("j kernel; j kernel");
            sh.Answer("b/", "~/b/kernel");
        }

        Assert.Equal(Box.Home + "/b/kernel", sh.Cwd);
        Assert.Equal(before, Box.Visits());
        Assert.Equal(Box.Home + "/a/kernel", Box.Bm("query", "kernel").Ok());

        sh.Cd(secret);
        sh.Ok("$env:BM_PRIVATE = $null");
        sh.Cd(open);
        Assert.Equal(1, Box.Visits()[open]);
        Assert.Equal(1, Box.Run("grep", "--recursive", "--devices=skip", "hush-hush", Box.Data).Status);
    }

    [Theory]
    [InlineData("-File")]
    [InlineData("-Command")]
    public void A_script_that_loads_the_shim_jumps_and_records_nothing(string how)
    {
        Box.Visit("far/away");
        var script = Box.Write("job.ps1", "bm init powershell | Out-String | Invoke-Expression; cd /usr; j away; \"$PWD\"");
        Assert.Equal(Box.Home + "/far/away", Box.Run("pwsh", "-NoProfile", how, script).Ok());
        Assert.Equal(new Dictionary<string, long> { [Box.Home + "/far/away"] = 1 }, Box.Visits());
    }

    [Fact]
    public void The_folder_that_a_terminal_opens_in_counts_once_a_command_runs_there()
    {
        var fresh = Box.Dir("fresh");
        using (var atHome = new Tmux(Box, "pwsh"))
            atHome.Ok("echo hello");

        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nSet-Location {fresh}\nINIT");
        sh.Enter();
        Assert.Empty(Box.Visits());
        sh.Ok("echo one");
        sh.Ok("echo two");
        Assert.Equal(new Dictionary<string, long> { [fresh] = 1 }, Box.Visits());
    }

    [Fact]
    public void Visits_and_jumps_follow_a_variable_that_is_set_after_loading()
    {
        var place = Box.Dir("w/place");
        using var sh = new Tmux(Box, "pwsh", "PROMPT\nINIT\n$env:XDG_DATA_HOME = \"$HOME/data\"");
        sh.Cd(place);
        sh.Cd("/");
        sh.Jumps("j place", to: place);

        Assert.Empty(Box.Visits());
        Box.Environment["XDG_DATA_HOME"] = Box.Home + "/data";
        Assert.Equal(2, Box.Visits()[place]);
    }

    [Fact]
    public void A_store_that_is_moved_is_followed_and_not_made_again()
    {
        var place = Box.Dir("w/place");
        var moved = Box.Home + "/moved";
        using var sh = new Tmux(Box, "pwsh");
        sh.Cd(place);
        sh.Ok("s first");

        Directory.Move(Box.Data, moved);
        sh.Cd("/usr");
        sh.Ok($"$env:BM_DATA_DIR = '{moved}'");
        sh.Ok("s second");
        sh.Jumps("j place", to: place);

        Box.Environment["BM_DATA_DIR"] = moved;
        Assert.Equal(["first", "second"], Box.Bookmarks().Keys.Order());
        Assert.Equal(2, Box.Visits()[place]);
        Assert.False(Directory.Exists(Box.Data));
    }
}
