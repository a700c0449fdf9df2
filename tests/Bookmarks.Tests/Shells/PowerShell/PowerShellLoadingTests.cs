namespace Bookmarks.Tests.Shells;

/// <summary>How the compiled shim gets into a session, and what happens where it cannot.</summary>
public class PowerShellLoadingTests : Sandboxed
{
    private const string Init = "bm init powershell | Out-String | Invoke-Expression";

    private string Installed => Box.Home + "/.local/lib/bookmarks/shell";

    [Fact]
    public void The_profile_block_loads_it_and_an_open_window_does_not_hold_the_file()
    {
        Box.Visit("far/away", "far/second");
        Box.Bm("setup").Ok();
        var module = $"{Installed}/{PowerShellModule.FileName}";
        using var sh = new Tmux(Box, "pwsh", "PROMPT\n. $PROFILE");
        Assert.Equal("False", sh.Ok("[bool] (Select-String -SimpleMatch Bookmarks.PowerShell /proc/$PID/maps)"));

        File.WriteAllText(module, "the module of another release");
        Box.Bm("setup").Ok();
        Assert.StartsWith("MZ", Machine.ReadOrEmpty(module));
        sh.Jumps("j away", to: Box.Home + "/far/away");

        sh.Ok(". $PROFILE");
        sh.Jumps("j second", to: Box.Home + "/far/second");
        Assert.Equal(2, Box.Visits()[Box.Home + "/far/second"]);
    }

    [Fact]
    public void The_module_takes_over_from_the_shim_of_1_0_in_an_open_window()
    {
        Box.Visit("far/away");
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\n. {Machine.Fixture("shims-1.0/bookmarks.ps1")}");
        Assert.Equal("", sh.Ok(Init));
        sh.Jumps("j away", to: Box.Home + "/far/away");
        Assert.Equal(2, Box.Visits()[Box.Home + "/far/away"]);
        Assert.Matches("ok +hook", sh.Ok("bm doctor"));
    }

    [Theory]
    [InlineData("Remove-Item $module")]
    [InlineData("Set-Content $module damaged")]
    public void Without_its_file_the_module_comes_from_bm(string harm)
    {
        Box.Visit("far/away");
        Box.Bm("setup").Ok();
        var ran = PowerShell($"$module = '{Installed}/{PowerShellModule.FileName}'; {harm}; . $PROFILE; j away; \"$PWD $($Error.Count)\"");
        Assert.Equal(($"{Box.Home}/far/away 0", ""), (ran.Ok(), ran.Err));
    }

    [Fact]
    public void The_script_of_the_repository_loads_without_any_settings()
    {
        Box.Visit("far/away");
        var ran = PowerShell($"Set-StrictMode -Version Latest; . {Machine.Repository}/shell-integration/bookmarks.ps1; j away; \"$PWD\"");
        Assert.Equal(Box.Home + "/far/away", ran.Ok());
    }

    [Theory]
    [InlineData("'yes', ''", "go goi s g p d l")]
    [InlineData("'', '--known'", "go goi")]
    public void A_saved_script_of_1_1_keeps_its_options_with_todays_module(string settings, string commands)
    {
        Box.Visit("far/away");
        var ran = PowerShell($"""
            $global:__bm_cmd = 'go'
            $global:__bm_short, $global:__bm_known = {settings}
            . {Machine.Fixture("shims-1.1/bookmarks.ps1")}
            go away
            "$PWD $env:BM_COMMANDS"
            """);
        Assert.Equal($"{Box.Home}/far/away {commands}", ran.Ok());
    }

    [Fact]
    public void The_module_loads_from_inside_a_function_and_from_a_home_with_an_odd_name()
    {
        using var box = new Sandbox("it's Zoë’s $home [1]");
        box.Visit("far/away");
        var script = $$"""
            [Console]::OutputEncoding = [Text.Encoding]::Latin1
            function Load { {{Init}} }
            Load; j away; $PWD.Path.EndsWith('away')
            """;
        Assert.Equal("True", box.Run("pwsh", "-NoProfile", "-Command", script).Ok());
    }

    [Theory]
    [InlineData("$PSVersionTable['PSVersion'] = [version] '5.1.19041'", "needs PowerShell 7.2")]
    [InlineData("$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'", "a policy restricts")]
    public void A_PowerShell_that_cannot_load_it_gets_one_warning_and_carries_on(string setting, string cause)
    {
        var ran = PowerShell($"$ErrorActionPreference = 'Stop'; {setting}; {Init}; 'carried on'");
        Assert.Equal("", ran.Err);
        Assert.Collection(ran.Lines, line => Assert.Contains(cause, line), line => Assert.Equal("carried on", line));
    }

    [Fact]
    public void The_module_is_not_kept_where_someone_else_could_swap_it()
    {
        var store = Box.Dir("store");
        Assert.NotNull(PowerShellModule.UnpackBelow(store));
        Box.Bash("chmod 777 store").Ok();
        Assert.Null(PowerShellModule.UnpackBelow(store));
    }

    private Ran PowerShell(string script) => Box.Run("pwsh", "-NoProfile", "-Command", script);
}
