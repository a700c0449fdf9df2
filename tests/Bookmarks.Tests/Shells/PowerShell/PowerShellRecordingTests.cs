namespace Bookmarks.Tests.Shells;

/// <summary>What a PowerShell session records, and in which store.</summary>
public class PowerShellRecordingTests : Sandboxed
{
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
}
