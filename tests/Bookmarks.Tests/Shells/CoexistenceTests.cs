namespace Bookmarks.Tests;

/// <summary>The shims in shells that have been set up by someone else as well.</summary>
public class CoexistenceTests : Sandboxed
{
    [Theory]
    [MemberData(nameof(Tmux.Shells), MemberType = typeof(Tmux))]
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
    [MemberData(nameof(Tmux.Shells), MemberType = typeof(Tmux))]
    public void Loading_twice_records_once_and_runs_their_hook_once(string kind)
    {
        var theirs = kind switch
        {
            "bash" => "PROMPT_COMMAND='[[ $PWD == \"${was-$PWD}\" ]] || echo theirs; was=$PWD'",
            "zsh" => "chpwd() { echo theirs; }",
            "fish" => "function theirs --on-variable PWD; echo theirs; end",
            _ => "$ExecutionContext.InvokeCommand.LocationChangedAction = { Write-Host theirs }",
        };
        using var sh = new Tmux(Box, kind, $"PROMPT\n{theirs}\nINIT\nINIT");
        Assert.Equal("theirs", sh.Ok("cd /usr"));
        for (var i = 0; i < 20; i++)
            Assert.Equal("", sh.Enter());
        Assert.Equal(new Dictionary<string, long> { ["/usr"] = 1 }, Box.Visits());
        Assert.Equal("theirs", sh.Ok("j"));
        Assert.Equal("", sh.Run(sh.Pick("jobs", "jobs -q; and echo some", "Get-Job")));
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
        Assert.Equal(("", place), (sh.Ok("j two words"), sh.Cwd));
        sh.Ok("s mark");
        Assert.Equal(("", Box.Home), (sh.Ok("j"), sh.Cwd));
        sh.Type("g ma\t");
        sh.WaitFor("g mark");
        Assert.Equal(("", place), (sh.Enter(), sh.Cwd));
        Assert.Equal(expected, sh.Ok(show));
        if (sh.Shell.Name == "bash")
            Assert.Contains("no match", sh.Run("j qqq && true"));
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void Aliases_are_never_run(string kind)
    {
        var isPowerShell = kind.StartsWith("pwsh", StringComparison.Ordinal);
        var aliases = "cd j pwd printf rm".Split(' ').Select(name => isPowerShell ? $"Set-Alias {name} Trap -Force -Option AllScope"
            : kind == "fish" && name == "printf" // fish itself calls it
                ? "function printf; string match -q '*bm1*' -- $argv[1]; and echo ALIAS; builtin printf $argv; end"
            : $"alias {name}='echo ALIAS'");
        Box.Visit("w/target", "w/second");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{(isPowerShell ? "function Trap { Write-Host ALIAS }" : "")}\n{string.Join('\n', aliases)}\nINIT");
        Assert.Equal(("", Box.Home + "/w/target"), (sh.Ok("j target"), sh.Cwd));
        sh.Ok(isPowerShell ? "Set-Alias cd j -Force -Option AllScope" : "alias cd=j");
        Assert.Equal(("", Box.Home + "/w/second"), (sh.Ok("cd second"), sh.Cwd));
        Assert.DoesNotContain("ALIAS", sh.Screen);
        Assert.Equal(2, Box.Visits()[Box.Home + "/w/target"]);
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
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
        List<(string, int, string, string)> Walk(Tmux sh) =>
            [.. lines.Select(line => (line, Output: sh.Run(line))).Select(r => (r.line, sh.Status, sh.Cwd, sh.Status == 0 ? r.Output : ""))];

        List<(string, int, string, string)> expected;
        using (var plain = new Tmux(Box, shell, "PROMPT\n"))
            expected = Walk(plain);

        Directory.CreateSymbolicLink(Box.Dir("bin") + "/bm", Machine.Published + "/bm");
        Box.Environment["PATH"] = Box.Environment["PATH"].Replace(Machine.Published, Box.Home + "/bin");
        Box.Visit("far/away");
        using var sh = new Tmux(Box, kind, flags: "--cmd cd");
        Assert.Equal(expected, Walk(sh));
        Assert.Equal(("", Box.Home + "/far/away"), (sh.Ok("cd away"), sh.Cwd));

        var script = Box.Write("script." + sh.Shell.Extension, $"{sh.Init}\ncd away\n{sh.Pick("echo $? $PWD", "echo $status $PWD", "\"$([int]!$?) $PWD\"")}\n");
        Assert.Equal($"1 {Box.Home}", Box.Run(sh.Shell.Executable, script).Lines[^1]);

        File.Delete(Box.Home + "/bin/bm");
        Assert.Equal(("", "/usr"), (sh.Ok("cd /usr"), sh.Cwd));
        Assert.DoesNotContain("bm", sh.Run("cd away").Replace(Box.Root, "").Replace("__bm", ""));
        Assert.Equal((1, "/usr"), (sh.Status, sh.Cwd));
    }
}
