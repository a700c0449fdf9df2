namespace Bookmarks.Tests.Shells;

/// <summary>The shims in shells that have been set up by someone else as well.</summary>
public class CoexistenceTests : Sandboxed
{
    [Theory]
    [EachShell(Feature.Main)]
    public void The_prompt_sees_the_last_status(string kind)
    {
        foreach (var rc in new[] { "PROMPT\nINIT", "\nINIT\nPROMPT\n" })
        {
            using var sh = new Tmux(Box, kind, rc);
            sh.Run("cd /tmp; sh -c 'exit 7'");
            Assert.Equal((7, "/tmp"), (sh.Status, sh.Cwd));
            if (kind == "pwsh")
                Assert.Equal("True 7 0", sh.Ok("cd /usr; \"$? $LASTEXITCODE $($Error.Count)\""));
        }
    }

    [Theory]
    [InlineData("PROMPT_COMMAND=", "")]
    [InlineData("PROMPT_COMMAND='echo old$?;'", "old7")]
    [InlineData("PROMPT_COMMAND='echo old$?; '", "old7")]
    [InlineData("PROMPT_COMMAND=$'echo old$?\\n'", "old7")]
    [InlineData("PROMPT_COMMAND='echo old$? # note'", "old7")]
    [InlineData("PROMPT_COMMAND=('echo one$?' 'echo two$?')", "one7\ntwo7")]
    [InlineData("export PROMPT_COMMAND='echo old$?'", "old7")]
    [InlineData("readonly PROMPT_COMMAND='echo old$?'", "old7")]
    public void Any_prompt_command_keeps_working(string setting, string shown)
    {
        using var sh = new Tmux(Box, "bash", $"PROMPT\n{setting}\nINIT");
        Assert.DoesNotContain("bash:", sh.Screen);
        Assert.Equal(shown, sh.Run("cd /usr; (exit 7)"));
        Assert.DoesNotContain("bash:", sh.Run("echo true | bash --norc -i"));
        if (setting.StartsWith("readonly", StringComparison.Ordinal))
            Assert.Contains("read-only", sh.Run("j qqq"));
        Assert.Equal(1, Box.Visits()["/usr"]);
    }

    [Theory]
    [InlineData("bash", "PROMPT_COMMAND='[[ $PWD == \"${was-$PWD}\" ]] || echo theirs; was=$PWD'", "jobs")]
    [InlineData("zsh", "chpwd() { echo theirs; }", "jobs")]
    [InlineData("fish", "function theirs --on-variable PWD; echo theirs; end", "jobs -q; and echo some")]
    [InlineData("pwsh", "$ExecutionContext.InvokeCommand.LocationChangedAction = { Write-Host theirs }", "Get-Job")]
    public void Loading_twice_records_once_and_runs_their_hook_once(string kind, string theirs, string listJobs)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\n{theirs}\nINIT\nINIT");
        Assert.Equal("theirs", sh.Ok("cd /usr"));
        for (var i = 0; i < 20; i++)
            sh.Enter();
        Assert.Equal("theirs", sh.Screen.Replace("cd /usr", "").Replace(Tmux.Prompt, "").Trim());
        Assert.Equal(new Dictionary<string, long> { ["/usr"] = 1 }, Box.Visits());
        Assert.Equal("theirs", sh.Ok("j"));
        Assert.Equal("", sh.Run(listJobs));
    }

    [Theory]
    [InlineData("bash", "PROMPT_COMMAND='echo theirs'", true)]
    [InlineData("bash", "old=$PROMPT_COMMAND; wrap() { echo theirs; eval \"$old\"; }; PROMPT_COMMAND=wrap", false)]
    [InlineData("bash", "PROMPT_COMMAND=\"echo theirs; $PROMPT_COMMAND; true\"", false)]
    [InlineData("zsh", "t() { echo theirs; }; chpwd_functions=(t)", false)]
    [InlineData("zsh", "t() { echo theirs; }; chpwd_functions=(t); precmd_functions=()", true)]
    [InlineData("fish", "function fish_postexec --on-event fish_postexec; echo theirs; end", false)]
    [InlineData("pwsh", "$old = $function:prompt; function prompt { & $old; Write-Host theirs }", false)]
    [InlineData("pwsh", "$ExecutionContext.InvokeCommand.LocationChangedAction = { Write-Host theirs }", true)]
    [InlineData("pwsh", "$old = $ExecutionContext.InvokeCommand.LocationChangedAction; "
        + "$ExecutionContext.InvokeCommand.LocationChangedAction = { Write-Host theirs; $old.Invoke($args[0], $args[1]) }", false)]
    public void A_replaced_hook_is_reported_and_a_wrapped_one_is_not(string kind, string theirs, bool replaced)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{theirs}");
        Assert.Equal("theirs", sh.Ok("cd /usr"));
        sh.Ok("cd /etc");
        sh.Run("bm doctor");
        Assert.Equal(replaced ? 1 : 0, sh.Status);
        Assert.Equal(replaced, sh.Run("cd /var; j qqq").Contains("moves went unrecorded"));
        Assert.Equal(!replaced, Box.Visits().ContainsKey("/usr"));

        Assert.Equal("theirs", sh.Ok("cd /opt"));
        Assert.Equal(1, Box.Visits()["/opt"]);
    }

    [Theory]
    [InlineData("bash/pipes", "set -euC", "echo $-; set +o | cksum")]
    [InlineData("bash/pipes", "shopt -s nocasematch nullglob failglob extglob xpg_echo; IFS=:", "shopt | cksum; echo \"$IFS\"")]
    [InlineData("bash/bm", "set -euC", "echo $-; set +o | cksum")]
    [InlineData("zsh", "setopt nounset ksharrays shwordsplit noclobber errexit warncreateglobal globsubst", "setopt")]
    [InlineData("zsh/bm", "setopt nounset ksharrays shwordsplit noclobber errexit warncreateglobal globsubst", "setopt")]
    [InlineData("zsh", "setopt shglob ignorebraces rcquotes", "setopt")]
    [InlineData("zsh", "setopt warnnestedvar warncreateglobal", "setopt")]
    [InlineData("bash/pipes", "alias local='echo ALIAS'", "shopt expand_aliases")]
    [InlineData("fish", "set -g fish_trace", "status features")]
    [InlineData("pwsh", "Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'", "$ErrorActionPreference; $Error.Count")]
    [InlineData("pwsh/bm", "Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'", "$ErrorActionPreference; $Error.Count")]
    public void Strict_options_work_and_stay(string kind, string strict, string show)
    {
        string expected;
        using (var plain = new Tmux(Box, kind.Split('/')[0], $"PROMPT\n{strict}"))
            expected = plain.Ok(show);

        var place = Box.Dir("w/two *words");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{strict}\nINIT");
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        Array.ForEach([place, "/"], sh.Cd);
        sh.Jumps("j two words", to: place);
        sh.Ok("s mark");
        sh.Jumps("j", to: Box.Home);
        sh.Type("g ma\t");
        sh.WaitFor("g mark");
        sh.JumpsOnEnter(to: place);
        Assert.Equal(expected, sh.Ok(show));
        if (sh.Shell.Name == "bash")
            Assert.Contains("no match", sh.Run("j qqq && true"));
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void Aliases_are_never_run(string kind)
    {
        var dialect = TestShell.Of(kind);
        string Trap(string name) => dialect switch
        {
            TestPowerShell => $"function Trap {{ Write-Host ALIAS }}; Set-Alias {name} Trap -Force -Option AllScope",
            // fish itself calls printf, so this trap reports only the writing of a journal record.
            TestFish when name == "printf" => "function printf; string match -q '*bm1*' -- $argv[1]; and echo ALIAS; builtin printf $argv; end",
            _ => dialect.Alias(name, "echo ALIAS"),
        };
        var traps = string.Join('\n', "cd j pwd printf rm".Split(' ').Select(Trap));
        Box.Visit("w/target", "w/second");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{traps}\nINIT");
        sh.Jumps("j target", to: Box.Home + "/w/target");
        sh.Ok(dialect is TestPowerShell ? "Set-Alias cd j -Force -Option AllScope" : "alias cd=j");
        sh.Jumps("cd second", to: Box.Home + "/w/second");
        Assert.DoesNotContain("ALIAS", sh.Screen);
        Assert.Equal(2, Box.Visits()[Box.Home + "/w/target"]);
    }

    [Theory]
    [EachShell]
    public void Cd_stays_quiet_and_j_complains_once_bm_is_gone(string kind)
    {
        var link = File.CreateSymbolicLink(Box.Dir("bin") + "/bm", Machine.Published + "/bm");
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Environment.GetEnvironmentVariable("PATH")}";
        using var sh = new Tmux(Box, kind);
        link.Delete();
        sh.Jumps("cd /usr", to: "/usr");
        Assert.Contains("bm", sh.Run("j .."));
        Assert.Equal("/usr", sh.Cwd);
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_BM_QUIET_in_the_environment_hides_no_error(string kind)
    {
        Box.Environment["BM_QUIET"] = "yes";
        using var sh = new Tmux(Box, kind);
        Assert.Contains("no match: qqq", sh.Run("j qqq"));
        Assert.Contains("no such bookmark", sh.Run("bm path qqq"));
    }

    [Theory]
    [InlineData("false && j blog")]
    [InlineData("true || j blog")]
    [InlineData("j nothing*")]
    public void A_jump_that_tcsh_does_not_start_does_not_repeat_the_last(string line)
    {
        Box.Visit("w/shop", "w/blog");
        using var sh = new Tmux(Box, "tcsh");
        sh.Ok("j shop");
        sh.Cd("/");
        sh.Run(line);
        Assert.Equal("/", sh.Cwd);
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void Taking_over_cd_keeps_all_that_cd_did(string kind)
    {
        var shell = kind.Split('/')[0];
        Box.Dir("base/inner");
        Directory.CreateSymbolicLink(Box.Home + "/link", Box.Dir("real"));
        string[] lines = shell switch
        {
            "bash" => ["CDPATH=~/base", "cd inner", "cd -P ~/link", "cd --", "cd -L link", "cd -", "cd -Z", "cd qqq", "shopt -s autocd", "/usr", "cd"],
            "zsh" =>
            [
                "cdpath=(~/base)", "setopt autopushd autocd", "cd inner", "cd -P ~/link", "cd --", "cd link", "cd -2", "cd -", "cd qqq",
                "/usr", "cd usr etc", "cd",
            ],
            "fish" => ["set CDPATH ~/base", "cd inner", "cd ~/link", "cd -", "prevd", "nextd", "cd qqq", "/usr/", "cd", "echo $dirprev"],
            _ => ["cd base/inner", "cd -LiteralPath ~/link", "cd -", "cd +", "cd qqq", "cd Env:", "'/usr' | cd", "cd -Path /etc", "cd"],
        };
        List<(string, int, string, string)> RunAll(Tmux sh) =>
            [.. lines.Select(line => (line, Output: sh.Run(line))).Select(r => (r.line, sh.Status, sh.Cwd, sh.Status == 0 ? r.Output : ""))];

        List<(string, int, string, string)> expected;
        using (var plain = new Tmux(Box, shell, "PROMPT\n"))
            expected = RunAll(plain);

        Directory.CreateSymbolicLink(Box.Dir("bin") + "/bm", Machine.Published + "/bm");
        Box.Environment["PATH"] = Box.Environment["PATH"].Replace(Machine.Published, Box.Home + "/bin");
        Box.Visit("far/away");
        using var sh = new Tmux(Box, kind, flags: "--cmd cd");
        Assert.Equal(expected, RunAll(sh));
        sh.Jumps("cd away", to: Box.Home + "/far/away");

        var script = Box.Write("script." + sh.Shell.Extension, $"{sh.Init}\ncd away\necho \"{sh.Dialect.LastStatus} $PWD\"\n");
        Assert.Equal($"1 {Box.Home}", Box.Run(sh.Shell.Executable, script).Lines[^1]);

        File.Delete(Box.Home + "/bin/bm");
        sh.Jumps("cd /usr", to: "/usr");
        Assert.DoesNotContain("bm", sh.Run("cd away").Replace(Box.Root, "").Replace("__bm", ""));
        Assert.Equal((1, "/usr"), (sh.Status, sh.Cwd));
    }
}
