namespace Bookmarks.Tests.Shells;

/// <summary>What only the script for Windows PowerShell does. The shared suite has the rest.</summary>
public class WindowsPowerShellTests : Sandboxed
{
    private const string Kind = "windows-powershell";

    public WindowsPowerShellTests() => Box.Visit("far/shop", "far/garden");

    [Fact]
    public void A_first_move_by_a_jump_comes_after_the_place_where_the_shell_opened()
    {
        using var sh = new Tmux(Box, Kind);
        sh.Ok("j shop");
        sh.Ok("j garden");
        sh.Ok("j -b");
        Assert.Equal(Box.Home + "/far/shop", sh.Cwd);
    }

    [Fact]
    public void A_jump_brings_recording_back_after_a_later_prompt()
    {
        using var sh = new Tmux(Box, Kind, "\nINIT\nPROMPT\n");
        sh.Ok("j shop");
        sh.Cd(Box.Dir("new"));
        Assert.Equal(1, Box.Visits()[Box.Home + "/new"]);
    }

    [Fact]
    public void A_failed_jump_ends_the_line_if_errors_are_to_stop()
    {
        using var sh = new Tmux(Box, Kind);
        sh.Run("j qqq; touch went-on");
        sh.Run("$ErrorActionPreference = 'Stop'; j qqq; touch stopped");
        Assert.Equal((true, false), (File.Exists(Box.Home + "/went-on"), File.Exists(Box.Home + "/stopped")));
    }
}
