using Bookmarks.Core;
using Bookmarks.Storage;

namespace Bookmarks.Tests.Platforms;

/// <summary>That the path rules reach every part of the Windows build. The rules themselves are tested in process.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(OtherPlatforms))]
public class WindowsPathTests(Wine wine) : OnWindows(wine)
{
    [Fact]
    public void No_word_ends_bm_or_the_daemon()
    {
        StartDaemon();
        var pid = DaemonPid;
        string[] words = ["*", "what?", "x|y", "a<b", "a\"b", "a\tb", @"C:\*", @"Q:\away", @"\\?\", @"\\.\", @".\x:y", new('n', 300)];
        foreach (var word in words)
        {
            var jump = Bm("jump", word);
            Assert.True(jump.Status == 1 && jump.Err.StartsWith("bm: no ", StringComparison.Ordinal), $"{word}: {jump}");
        }

        Bm("add", "mark", "x|y").Fails(1, "x|y");
        StartDaemon();
        Assert.Equal(pid, DaemonPid);
    }

    [Fact]
    public void Three_forms_of_a_path_make_one_entry_in_canonical_case()
    {
        var own = Dir(@"Work\Shop");
        foreach (var typed in new[] { own, own.ToLowerInvariant(), own.ToUpperInvariant() })
            Bm("visit", typed).Ok();
        Assert.Equal([own], Visits().Keys);

        Bm("add", "mark", own.ToUpperInvariant()).Ok();
        Assert.Equal(own, Bm("path", "mark").Ok());
    }

    [Fact]
    public void An_imported_path_joins_the_visited_one_whatever_its_case()
    {
        Visit(@"D:\Work\Shop");
        Bm("import", "z", Write(".z", "/d/work/shop|5|1700000000\n")).Ok();
        Bm("visit", @"D:\Work\Shop").Ok();
        Assert.Equal([@"D:\Work\Shop"], Visits().Keys);
    }

    [Fact]
    public void An_exclusion_covers_any_case_and_either_separator()
    {
        Write(@".config\bookmarks\config.toml", "exclude = ['~/Secret', '~\\work\\Private', 'build\\out']\r\n");
        Visit(@"secret\plans", @"work\private", @"work\build\out\x", @"work\public");
        Assert.Equal([Home + @"\work\public"], Visits().Keys);
    }

    [Fact]
    public void A_backslash_is_a_separator()
    {
        Visit(@"work\shop\api", @"work\blog\api");
        Assert.Equal(Home + @"\work\shop\api", Bm("jump", @"shop\api").Ok());
        Assert.Equal(Home + @"\work", Bm("jump", @"~\work").Ok());
        Assert.Equal(@"C:\users", Bm("jump", @"\users").Ok());
        Assert.Equal(@"D:\", BmIn(Dir(@"D:\deep"), "jump", @"\").Ok());
    }

    [Fact]
    public void The_events_that_Git_Bash_writes_are_kept()
    {
        var place = Dir(@"D:\work\shop");
        Bm("locate").Ok();
        var move = new NavigationEvent(NavigationKind.Visit, DateTimeOffset.UtcNow.ToUnixTimeSeconds(), "7.1.bash", "/c/users/tester", "/d/work/shop", "");
        File.AppendAllBytes(Wine.Outside(Data + @"\journal\moves"), JournalRecord.Encode(move));
        Assert.Equal([place], Visits().Keys);
    }

    [Fact]
    public void Setup_writes_Git_Bash_its_own_kind_of_path_and_sets_up_Windows_PowerShell()
    {
        Write(".bashrc", "# mine\n");
        Bm("setup", "--prefix", @"D:\tools").Ok();
        Assert.Contains("/d/tools/lib/bookmarks/shell/", Read(".bashrc"));
        Assert.DoesNotMatch(@"[A-Z]:[\\/]", Read(".bashrc"));
        Assert.Contains("bookmarks.windows.ps1", Read(@"Documents\WindowsPowerShell\Microsoft.PowerShell_profile.ps1"));
    }
}
