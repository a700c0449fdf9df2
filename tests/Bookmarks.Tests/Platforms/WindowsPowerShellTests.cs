namespace Bookmarks.Tests.Platforms;

/// <summary>The shim and the installer in PowerShell for Windows, under wine.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(OtherPlatforms))]
public class WindowsPowerShellTests(Wine wine) : OnWindows(wine)
{
    private const string Install = $@"& {Wine.Archive}\install.ps1";
    private const string Installed = Home + @"\.local\lib\bookmarks";

    [Fact]
    public void The_shim_records_jumps_and_bookmarks()
    {
        var (api, photos) = (Dir(@"work\shop\api"), Dir(@"D:\Фото [old]"));
        var ran = Wine.PowerShell($$"""
            $IsWindows
            & {{Wine.Program}} init powershell | Out-String | Invoke-Expression
            Set-Location {{api}}
            Set-Location -LiteralPath '{{photos}}'
            s pictures
            Set-Location C:\
            j shop\api; "$PWD"
            g pictures; "$PWD"
            j -b; "$PWD"
            """);
        Assert.Equal(["True", "bm: saved pictures: D:/Фото [old]", api, photos, api], ran.Ok().Split('\n'));
        Assert.Contains(photos, Visits().Keys);
    }

    [Fact]
    public void The_shim_asks_by_the_named_pipe_with_no_process()
    {
        Visit(@"work\shop");
        StartDaemon();
        var ran = Wine.PowerShell($$"""
            & {{Wine.Program}} init powershell | Out-String | Invoke-Expression
            $global:__bm_exe = 'C:\missing\bm.exe'
            # The shim turns to bm if the daemon is slow, as it is with its first answers here.
            foreach ($attempt in 1..20) {
                try { j shop *>$null } catch { }
                if ("$PWD" -like '*shop') { break }
            }
            "$PWD"
            """);
        Assert.Equal(Home + @"\work\shop", ran.Ok());
    }

    [Fact]
    public void The_archive_installs_upgrades_under_a_running_daemon_and_uninstalls()
    {
        var place = Dir(@"work\shop");
        var profile = Write(@"Documents\PowerShell\Microsoft.PowerShell_profile.ps1", "# mine\r\n");
        var first = Wine.PowerShell($"""
            {Install} -AsZoxide
            . $PROFILE
            Set-Location {place}
            Set-Location C:\
            j shop
            s mark
            "$PWD"
            """);
        Assert.Contains("Installed bm", first.Ok());
        Assert.Equal(place, first.Lines[^1]);
        Assert.Equal(place, Wine.Run(Home, [Installed + @"\zoxide.exe", "query", "shop"]).Ok());

        Wine.Run(Home, [Installed + @"\bm.exe", "daemon", "start"]).Ok();
        File.AppendAllText(Wine.Outside(Installed + @"\bm.dll"), "as if of another build");
        Write(Installed + @"\dropped.dll", "");
        Assert.Matches("(?s)Installed bm.*already installed", Wine.PowerShell($"{Install}\n{Install}").Ok());
        Assert.True(Read(Wine.Archive + @"\program\bm.dll") == Read(Installed + @"\bm.dll"), "bm.dll was not replaced");
        Assert.False(File.Exists(Wine.Outside(Installed + @"\dropped.dll")));

        Wine.PowerShell($"{Install} -Uninstall").Ok();
        Assert.False(Directory.Exists(Wine.Outside(Installed)));
        Assert.Equal("# mine\r\n", Read(profile));
        Assert.Equal(place, Bm("path", "mark").Ok());
    }
}
