namespace Bookmarks.Tests.Shells;

/// <summary>The start-up files that <c>bm setup</c> edits, and what a new shell does when it reads them.</summary>
public class StartUpTests : Sandboxed
{
    private const string ForkCalls = "clone,clone3,fork,vfork";

    public static TheoryData<string, string> RcFiles => new()
    {
        { "nu", ".config/nushell/config.nu" },
        { "elvish", ".config/elvish/rc.elv" },
        { "xonsh", ".xonshrc" },
        { "tcsh", ".cshrc" },
        { "dash", ".profile" },
        { "busybox", ".profile" },
        { "ksh", ".kshrc" },
    };

    [Theory]
    [MemberData(nameof(RcFiles))]
    public void The_block_serves_a_new_terminal_and_comes_out_again(string kind, string name)
    {
        var (prompts, place) = (Box.Root + "/prompts", Box.Dir("w/shop"));
        var own = TestShell.Of(kind).Prompt(prompts) + "\n";
        var rc = Box.Write(name, own);
        File.CreateSymbolicLink(Box.Dir(".local/bin") + "/bm", Machine.Published + "/bm");
        Box.Environment["SHELL"] = "/bin/" + (kind == "busybox" ? "ash" : kind);
        Assert.Matches($"^Put a bookmarks block in .*~/{name}", Box.Bm("setup").Ok());
        Box.Environment.Remove("SHELL");
        Box.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH")!;

        using var terminal = new Tmux(Box, "bash", "PROMPT\n");
        string DirectoryAfter(string line)
        {
            var before = Machine.ReadOrEmpty(prompts);
            terminal.Type(line);
            terminal.Press("Enter");
            terminal.WaitFor(() => Machine.ReadOrEmpty(prompts) != before && terminal.LastLine == Tmux.Prompt);
            return Machine.ReadOrEmpty(prompts).Split('\0')[^2];
        }

        DirectoryAfter("exec " + TestShell.Of(kind).Login);
        DirectoryAfter("cd w/shop");
        Assert.Equal(Box.Home, DirectoryAfter("j"));
        Assert.Equal(place, DirectoryAfter("j sho"));
        Assert.Equal(2, Box.Visits()[place]);

        Box.Bm("setup", "--remove").Ok();
        Assert.Equal(own, File.ReadAllText(rc));
    }

    [Theory]
    [InlineData("/bin/bash", "", "")]
    [InlineData("/bin/bash", ".profile", "")]
    [InlineData("/bin/bash", ".kshrc .xonshrc", ".kshrc .xonshrc")]
    [InlineData("/usr/bin/tcsh", "", ".tcshrc")]
    [InlineData("/usr/bin/elvish", "", ".config/elvish/rc.elv")]
    [InlineData("/bin/mksh", "", ".mkshrc")]
    public void A_shell_that_is_only_installed_gets_no_block(string loginShell, string present, string expected)
    {
        string[] names = [".config/elvish/rc.elv", ".cshrc", ".kshrc", ".mkshrc", ".profile", ".tcshrc", ".xonshrc"];
        foreach (var name in present.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            Box.Write(name, "");
        Box.Environment["SHELL"] = loginShell;
        Box.Bm("setup").Ok();

        Assert.Equal(expected, string.Join(' ', names.Where(name => Machine.ReadOrEmpty($"{Box.Home}/{name}").Contains("bookmarks"))));
    }

    [Theory]
    [EachShell]
    public void The_stand_in_for_zoxide_defines_z_and_keeps_to_known_places(string kind)
    {
        Box.Visit("w/shop");
        Box.Dir("w/never");
        var shell = TestShell.Of(kind).Shell;
        var link = File.CreateSymbolicLink(Box.Dir("bin") + "/zoxide", Machine.Published + "/bm").FullName;
        var init = Box.Write("init." + shell.Extension, Box.Run(link, "init", shell.Name).Ok());
        using var sh = new Tmux(Box, kind, "PROMPT\n" + TestShell.Of(kind).Source(init));

        Machine.Eventually(() => Box.Bm("query", "never").Status == 0, () => "bm itself does not find the new folder");
        Assert.Contains("no match", sh.Run("z never"));
        sh.Ok("z shop");
        Assert.Equal(Box.Home + "/w/shop", sh.Cwd);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void Only_the_first_shell_after_a_change_starts_a_process(string kind)
    {
        // The system's own start-up files may start processes too.
        Box.Write($".{kind}rc", "");
        Box.Dir(".local/share/fish/generated_completions");
        TraceOnTerminal(kind);
        var without = TraceOnTerminal(kind);
        Box.Bm("setup").Ok();
        Assert.True(TraceOnTerminal(kind).Programs > without.Programs);
        var with = TraceOnTerminal(kind);

        Assert.Contains("function", File.ReadAllText(Box.Home + "/type-of-j"));
        Assert.Equal(without, with);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void A_location_that_setup_did_not_see_is_asked_for_once(string kind)
    {
        Box.Dir(".local/share/fish/generated_completions");
        Box.Bm("setup").Ok();
        TraceOnTerminal(kind);
        var usual = TraceOnTerminal(kind, "cd /etc\n");

        Box.Environment["BM_DATA_DIR"] = Box.Home + "/it's $(elsewhere)";
        TraceOnTerminal(kind);
        Assert.Equal(usual, TraceOnTerminal(kind, "cd /usr\n"));
        Assert.Equal(["/usr"], Box.Visits().Keys);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void After_a_package_upgrade_a_new_shell_loads_the_new_code(string kind)
    {
        var (program, shim) = (InstallAsPackage(), $"{Box.Home}/.local/lib/bookmarks/shell/bookmarks.{kind}");
        File.WriteAllText(shim, File.ReadAllText(shim).Replace("function go ", "function old "));
        File.Delete(shim + ".zwc");
        File.SetLastWriteTimeUtc(program, File.GetLastWriteTimeUtc(program).AddSeconds(1));

        Assert.Equal("/usr", Box.Run(kind, "-c", $"source {shim}; go /usr; pwd").Ok());
    }

    [Fact]
    public void The_shims_of_an_earlier_release_are_replaced_when_the_new_daemon_starts()
    {
        var (program, folder) = (InstallAsPackage(), Box.Home + "/.local/lib/bookmarks/shell");
        File.WriteAllText(folder + "/bookmarks.sh", "old");
        File.Delete(folder + "/program");
        Box.Bm("daemon", "start").Ok();
        Box.Bm("daemon", "stop").Ok();
        Assert.Equal("old", File.ReadAllText(folder + "/bookmarks.sh"));

        Box.Run(program, "daemon", "start").Ok();

        Assert.Contains("__bm_define go ", File.ReadAllText(folder + "/bookmarks.sh"));
    }

    [Fact]
    public void The_doctor_accepts_a_wrapper_on_PATH_but_not_another_program()
    {
        Box.Environment["PATH"] = $"{Box.Dir("bin")}:{Box.Environment["PATH"]}";
        foreach (var (script, verdict) in new[] { ($"exec {Machine.Published}/bm \"$@\"", "ok"), ("echo bm 0.1", "FAIL") })
        {
            File.SetUnixFileMode(Box.Write("bin/bm", "#!/bin/sh\n" + script), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            Assert.Matches(verdict + " +path", Box.Bm("doctor").Out);
        }
    }

    [Fact]
    public void A_command_that_merely_contains_bm_does_not_fork_in_zsh()
    {
        Box.Bm("setup").Ok();
        TraceOnTerminal("zsh");
        Assert.Equal(TraceOnTerminal("zsh"), TraceOnTerminal("zsh", "echo submodule\necho obm bmo\n"));
    }

    [Fact]
    public void The_block_goes_where_an_unexported_ZDOTDIR_points()
    {
        Box.Write(".zshenv", "echo hello\nZDOTDIR=~/.config/zsh\n");
        Assert.Matches("block in .*~/.config/zsh/.zshrc", Box.Bm("setup").Ok());
        Assert.Contains("j is a shell function", Box.Run("zsh", "-ic", "type j").Out);

        Box.Bm("setup", "--remove").Ok();
        Assert.False(File.Exists(Box.Home + "/.config/zsh/.zshrc"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_script_that_loads_the_rc_file_does_not_fork(string kind)
    {
        Box.Bm("setup").Ok();
        var trace = Box.Run(Machine.Find("strace"), "-fqq", "-e", "trace=" + ForkCalls, kind, "-c", $". ~/.{kind}rc; type j");
        Assert.Equal((0, ""), (trace.Status, trace.Err));
    }

    private string InstallAsPackage()
    {
        var program = Box.Dir("../usr/bin") + "/bm";
        File.Copy(Machine.Published + "/bm", program);
        Box.Environment["PATH"] = $"{Box.Root}/usr/bin:/usr/bin:/bin";
        Box.Run(program, "setup", "--cmd", "go").Ok();
        return program;
    }

    /// <summary>Counts what an interactive shell starts on a terminal, up to its exit after these lines. A thread is no fork.</summary>
    private (int Programs, int Forks) TraceOnTerminal(string kind, string lines = "")
    {
        var traced = $"{Machine.Find("strace")} -fqq -o trace -e signal=none -e trace=execve,{ForkCalls} {kind} -i";
        var terminal = Machine.Start("script", ["-qec", traced, "/dev/null"], Box.Environment, Box.Home);
        Machine.Finish(terminal, input: lines + "type j >type-of-j; exit 0\n").Ok();

        var calls = File.ReadAllLines(Box.Home + "/trace");
        int Count(string names) => calls.Count(call => !call.Contains("CLONE_THREAD") && names.Split(',').Any(name => call.Contains($" {name}(")));
        return (Count("execve"), Count(ForkCalls));
    }
}
