namespace Bookmarks.Tests.Shells;

/// <summary>bash, zsh and fish load most of their shim at its first use, which may be long after the shell opened.</summary>
public class LazyLoadingTests : Sandboxed
{
    private string Folder => Box.Home + "/.local/lib/bookmarks/shell";

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void The_code_for_jumps_is_loaded_by_the_first_jump(string kind)
    {
        Box.Visit("w/shop");
        Open(kind).Dispose();
        using var sh = Open(kind);
        sh.Cd("/usr");
        sh.Run("type __bm_ask");
        Assert.NotEqual(0, sh.Status);

        sh.Jumps("j shop", to: Box.Home + "/w/shop");
        sh.Ok("type __bm_ask >/dev/null");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void The_hotkey_and_Tab_load_it_too(string kind)
    {
        Box.Visit("w/alpha");
        Open(kind).Dispose();
        using (var completing = Open(kind))
            Assert.EndsWith("/w/alpha", completing.Complete("j alp").TrimEnd('/'));

        using var sh = Open(kind);
        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void An_open_shell_keeps_its_commands_after_a_setup_with_other_flags(string kind)
    {
        Box.Visit("w/shop");
        Open(kind, "--cmd", "cd").Dispose();
        using var sh = Open(kind);
        Box.Bm("setup", "--no-modify-rc", "--cmd", "z", "--no-key").Ok();
        sh.Jumps("cd shop", to: Box.Home + "/w/shop");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void An_empty_file_fails_in_one_line_each_time(string kind)
    {
        Open(kind).Dispose();
        using var sh = Open(kind);
        foreach (var file in Directory.GetFiles(Folder, "rest-*"))
            File.WriteAllText(file, "");

        for (var time = 0; time < 2; time++)
            Assert.Equal(("bm: the shell's files are gone; run 'bm setup', or install bm again", 127), (sh.Run("j shop"), sh.Status));
    }

    [Theory]
    [InlineData("bash", "eval \"$(bm init bash --cmd cd)\"", "127")]
    [InlineData("bash", ". ~/.local/lib/bookmarks/shell/bookmarks.bash", "0")]
    [InlineData("bash", "eval \"$(bm init bash --cmd cd)\"; g shop", "0")]
    [InlineData("zsh", "eval \"$(bm init zsh --cmd cd)\"", "127")]
    [InlineData("zsh", ". ~/.local/lib/bookmarks/shell/bookmarks.zsh", "0")]
    [InlineData("zsh", "eval \"$(bm init zsh --cmd cd)\"; g shop", "0")]
    public void Functions_that_were_copied_without_their_variables_work_or_fail_in_one_line(string shell, string loading, string status)
    {
        Box.Bm("setup", "--no-modify-rc", "--cmd", "cd").Ok();
        Box.Bm("add", "shop", "/etc").Ok();
        Box.Write("functions", Box.Run(shell, "-c", $"{loading}; typeset -f").Ok());

        var ran = Box.Run(shell, "-c", ". ~/functions; g shop; echo $?; cd /usr; pwd");

        Assert.Equal($"{status}\n/usr\n", ran.Out);
        Assert.Matches(status == "0" ? "^$" : "^bm: [^\n]*\n$", ran.Err);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void An_open_shell_whose_file_is_gone_takes_the_one_that_is_there(string kind)
    {
        Box.Visit("w/shop");
        Open(kind).Dispose();
        using var sh = Open(kind);
        Box.Bm("setup", "--remove").Ok();
        Box.Bm("setup", "--no-modify-rc", "--no-key").Ok();
        sh.Jumps("j shop", to: Box.Home + "/w/shop");
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void After_an_uninstall_cd_works_and_a_command_says_what_is_missing(string kind)
    {
        Open(kind, "--cmd", "cd").Dispose();
        using var sh = Open(kind);
        Box.Bm("setup", "--remove").Ok();

        sh.Jumps("cd /usr", to: "/usr");
        Assert.DoesNotContain("bm:", sh.Run("cd qqq"));
        Assert.Equal((1, "/usr"), (sh.Status, sh.Cwd));
        Assert.Equal("bm: the shell's files are gone; run 'bm setup', or install bm again", sh.Run("cdi"));
    }

    [Theory]
    [InlineData("bash", "alias local='echo ALIAS' read='echo ALIAS' command='echo ALIAS'")]
    [InlineData("zsh", "unset cdpath")]
    [InlineData("bash", "set -k")]
    [InlineData("zsh", "alias local='echo ALIAS'; alias -g answer=ALIAS; setopt shglob ignorebraces")]
    public void Aliases_and_options_that_come_later_do_not_change_the_rest(string kind, string later)
    {
        Box.Visit("w/shop");
        Open(kind).Dispose();
        using var sh = Open(kind);
        sh.Ok(later);
        sh.Jumps("j shop", to: Box.Home + "/w/shop");
        sh.Jumps("j -u 1", to: Box.Home + "/w");
    }

    [Theory]
    [InlineData("bash", "bind '\"\\ej\": forward-word'")]
    [InlineData("zsh", "bindkey '\\ej' forward-word")]
    [InlineData("fish", "bind \\ej forward-word")]
    public void A_key_that_the_rc_file_takes_later_is_noticed_by_the_next_shell(string kind, string binding)
    {
        Open(kind).Dispose();
        File.AppendAllText($"{Box.Home}/rc.{kind}", binding + "\n");
        using var sh = Open(kind);
        Assert.Contains("alt-j keeps the binding", sh.Ok("bm doctor"));
    }

    [Theory]
    [InlineData("bash", "bind '\"\\ej\": forward-word'")]
    [InlineData("zsh", "bindkey '\\ej' forward-word")]
    public void So_is_a_key_in_a_linked_rc_file_whose_date_stays_the_same(string kind, string binding)
    {
        Open(kind).Dispose();
        var rc = $"{Box.Home}/rc.{kind}";
        var plain = File.ReadAllText(rc);
        string Doctor(string generation, string text)
        {
            var file = Box.Write(generation, text);
            File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch);
            File.Delete(rc);
            File.CreateSymbolicLink(rc, file);
            using var sh = Open(kind);
            return sh.Ok("echo $BM_CLASHES");
        }

        Assert.Equal(("", "skipped.key"), (Doctor("store/1", plain), Doctor("store/2", plain + binding)));
    }

    [Theory]
    [EachShell]
    public void Commands_work_without_PATH_and_fail_in_one_line_without_bm(string kind)
    {
        Box.Visit("w/shop");
        var link = File.CreateSymbolicLink(Box.Dir("bin") + "/bm", Machine.Published + "/bm").FullName;
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        Box.Environment["BM_NO_DIRECT"] = "1";
        using var sh = new Tmux(Box, kind);

        // The prompt of tcsh in these tests needs printf.
        File.CreateSymbolicLink(Box.Dir("few") + "/printf", Machine.Find("printf"));
        sh.Ok(sh.Shell.Language.Export("PATH", Box.Home + "/few"));
        sh.Jumps("j shop", to: Box.Home + "/w/shop");
        sh.Ok("s here");

        File.Delete(link);
        Assert.Matches("bm: (Command )?not found", sh.Run("j /usr"));
        Assert.NotEqual(0, sh.Status);
        sh.Jumps("cd /etc", to: "/etc");
    }

    [RootFact]
    public void A_cache_that_belongs_to_another_user_is_not_run()
    {
        Box.Bm("setup").Ok();
        File.AppendAllText(Folder + "/locations.bash", "touch ~/ran\n");
        Box.Run("chown", "nobody", Folder + "/locations.bash").Ok();
        using var sh = Open("bash");
        sh.Cd("/usr");
        Assert.False(File.Exists(Box.Home + "/ran"));
        Assert.Contains("/usr", Box.Visits().Keys);
    }

    /// <summary>Opens a shell on the files of <c>bm setup</c>. Its rc file stays the same, so the second such shell finds its verdict cached.</summary>
    private Tmux Open(string kind, params string[] flags)
    {
        var rc = $"{Box.Home}/rc.{kind}";
        if (!File.Exists(rc))
        {
            Box.Bm(["setup", "--no-modify-rc", .. flags]).Ok();
            File.WriteAllText(rc, $"source {Folder}/bookmarks.{kind}\n");
        }

        return new Tmux(Box, kind, $"PROMPT\nsource {rc}", columns: 200, folder: $"{Box.Root}/terminal");
    }
}
