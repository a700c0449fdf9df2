namespace Bookmarks.Tests.Platforms;

/// <summary>The commands of the Windows build, under wine.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(OtherPlatforms))]
public class WindowsCommandTests(Wine wine) : OnWindows(wine)
{
    [Fact]
    public void A_visited_folder_is_jumped_to_on_any_drive()
    {
        Visit(@"work\Café Menü", @"D:\photos\日本");
        Assert.Equal(Home + @"\work\Café Menü", Bm("jump", "cafe").Ok());
        Assert.Equal(@"D:\photos\日本", Bm("jump", "日本").Ok());
    }

    [Fact]
    public void Folders_never_entered_are_found_but_not_in_AppData_or_what_git_ignores()
    {
        var wanted = Dir(@"D:\shop\src\Billing\Invoices");
        Dir(@"D:\shop\.git");
        Dir(@"D:\shop\Generated\hidden-one");
        Dir(@"AppData\Local\hidden-two");
        Write(@"D:\shop\.gitignore", "Generated/\r\n");
        var atHome = Dir(@"projects\garden");

        Machine.Eventually(() => BmIn(@"D:\shop", "jump", "invoices").Out == wanted + "\n", () => "the checkout is not looked at");
        Machine.Eventually(() => Bm("jump", "garden").Out == atHome + "\n", () => "the profile is not looked at");
        BmIn(@"D:\shop", "jump", "hidden-one").Fails(1, "no match");
        Bm("jump", "hidden-two").Fails(1, "no match");
    }

    [Fact]
    public void A_pipe_ends_although_the_daemon_that_its_command_started_runs_on()
    {
        var script = Write("piped.cmd", $"@(cmd /c {Wine.Program} daemon start) 2>&1 | more\r\n@echo ended\r\n");
        Assert.EndsWith("ended", Wine.Run(Home, ["cmd", "/c", script]).Ok());
        Machine.Eventually(() => Bm("daemon", "status").Status == 0, () => "no daemon runs");
    }

    [Fact]
    public void A_bookmark_follows_its_folder()
    {
        Bm("add", "mark", Dir(@"D:\work\before")).Ok();
        Directory.Move(Wine.Outside(@"D:\work\before"), Wine.Outside(@"D:\work\after"));
        Assert.Equal(@"D:\work\after", Bm("jump", "mark").Ok());
    }

    [Fact]
    public void Bookmarks_are_saved_followed_removed_and_brought_back()
    {
        var source = Dir(@"work\shop\src");
        BmIn(Home + @"\work\shop", "add", "shop").Ok();
        Assert.Equal(source, Bm("jump", @"shop\src").Ok());

        Bm("rm", "shop").Ok();
        Bm("path", "shop").Fails(1, "shop");
        Bm("undo").Ok();
        Bm("daemon", "stop").Ok();
        Assert.Equal(Home + @"\work\shop", Bm("path", "shop").Ok());
    }

    [Fact]
    public void The_picker_takes_keys_from_the_console()
    {
        Visit(@"work\Проект", @"work\shop");
        StartDaemon();
        Wine.InConsole($"{Wine.Program} pick --known >chosen.txt", ("1/2", "прое"), ("1/1", "Enter"));
        Assert.Equal(Home + "\\work\\Проект\n", Read("chosen.txt"));
    }

    [Fact]
    public void Other_tools_data_is_found_and_imported()
    {
        var (byAutojump, byGitBash) = (Dir(@"work\alpha"), Dir(@"D:\beta"));
        Write(@"AppData\Roaming\autojump\autojump.txt", $"20.0\t{byAutojump}\r\n");
        Write(".z", "/d/beta|5|1700000000\n");
        Bm("import").Ok();
        Assert.Equal([byAutojump, byGitBash], Visits().Keys.Order());
    }

    [Fact]
    public void An_export_comes_back_whole()
    {
        Visit(@"D:\one two");
        Bm("add", "mark", @"D:\one two").Ok();
        var export = Write("export.txt", Bm("export").Ok() + "\n");
        Bm("rm", "mark").Ok();
        Bm("forget", @"D:\one two").Ok();

        Bm("import", "bookmarks", export).Ok();
        Assert.Equal(@"D:\one two", Bm("path", "mark").Ok());
        Assert.Equal([@"D:\one two"], Visits().Keys);
    }

    [Fact]
    public void The_doctor_misses_only_the_shim()
    {
        StartDaemon();
        var report = Wine.Run(Home, [Wine.Program, "doctor"], ("WINEPATH", Wine.Archive + @"\program"));
        Assert.Matches("^FAIL +hook", Assert.Single(report.Lines, line => !line.StartsWith("ok", StringComparison.Ordinal)));
        Assert.Matches(@"ok +daemon +process \d+ answers", report.Out);
    }

    [Fact]
    public void Without_Unix_sockets_the_daemon_starts_answers_by_its_pipe_and_stops()
    {
        Bm("daemon", "status").Fails(1, "not running");
        StartDaemon();
        Assert.Matches($@"pid +{DaemonPid}\n", Bm("daemon", "status").Ok());
        Assert.Contains(@"listening on \\.\pipe\" + Read(Data + @"\run\bm.pipe"), Read(Data + @"\daemon.log"));
        Assert.Contains("this system has no Unix sockets", Read(Data + @"\daemon.log"));

        Bm("daemon", "stop").Ok();
        Bm("daemon", "status").Fails(1, "not running");
        Assert.False(File.Exists(Wine.Outside(Data + @"\run\bm.pipe")));
    }

    [Fact]
    public void Where_no_daemon_can_listen_bm_answers_alone()
    {
        Write(Data + @"\run", "a file in the way");
        Visit(@"work\shop");
        Assert.Equal(new Ran(0, Home + "\\work\\shop\n", ""), Bm("jump", "shop"));
        Bm("daemon", "start").Fails(1, "cannot start the daemon");
    }

    [Fact]
    public void A_data_directory_outside_the_profile_is_closed_to_other_users()
    {
        Wine.Run(Home, [Wine.Program, "add", "mark"], ("BM_DATA_DIR", @"D:\shared\bookmarks")).Ok();

        // Wine turns an access list into a mode.
        bool OthersMayRead(string path) => File.GetUnixFileMode(Wine.Outside(path)).HasFlag(UnixFileMode.OtherRead);
        Assert.Equal((true, false), (OthersMayRead(@"D:\shared"), OthersMayRead(@"D:\shared\bookmarks")));
    }

    [Fact]
    public void A_killed_daemon_is_replaced_and_loses_nothing()
    {
        StartDaemon();
        Bm("add", "mark", Dir("kept")).Ok();
        var pipe = Read(Data + @"\run\bm.pipe");
        Wine.Run(Home, ["taskkill", "/F", "/PID", $"{DaemonPid}"]).Ok();

        Assert.Equal(Home + @"\kept", Bm("path", "mark").Ok());
        StartDaemon();
        Assert.NotEqual(pipe, Read(Data + @"\run\bm.pipe"));
    }
}
