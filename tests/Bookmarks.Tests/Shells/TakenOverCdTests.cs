namespace Bookmarks.Tests.Shells;

/// <summary>With --cmd cd, nothing that cd did is taken away.</summary>
public class TakenOverCdTests : Sandboxed
{
    private const string Flags = "--cmd cd";
    private const string Compinit = "autoload -Uz compinit; compinit -u -D; zstyle ':completion:*' matcher-list '' 'l:|=* r:|=*'";
    private const string BashCompletion = ". /usr/share/bash-completion/bash_completion";

    [Theory]
    [EachShell(Feature.TakeOverCd)]
    public void Only_a_typed_cd_looks_in_the_history(string kind)
    {
        Box.Visit("other/build", "w/client-a");
        var dialect = TestShell.Of(kind);
        var script = Box.Write("script." + dialect.Shell.Extension, "cd build\n");
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{dialect.Define("work", "cd build")}", Flags);
        foreach (var line in new[] { "work", "cd .; work", dialect.Source(script), "cd client-b" })
        {
            Assert.NotEqual("", sh.Run(line));
            Assert.Equal((line, Box.Home), (line, sh.Cwd));
        }

        sh.Ok("cd build");
        Assert.Equal(Box.Home + "/other/build", sh.Cwd);
        sh.Ok("cd ..");
        Assert.Equal(Box.Home + "/other", sh.Cwd);
        sh.Ok("cd");
        Assert.Equal(Box.Home, sh.Cwd);
    }

    [Theory]
    [EachShell(Without = Feature.TakeOverCd)]
    public void A_shell_that_cannot_tell_a_typed_cd_keeps_its_own(string kind)
    {
        Box.Visit("other/build");
        using var sh = new Tmux(Box, kind, flags: Flags);
        Assert.Contains("cd stays as it is", sh.Screen);
        sh.Run("cd build");
        Assert.Equal(Box.Home, sh.Cwd);
        sh.Ok("j build");
        Assert.Equal(Box.Home + "/other/build", sh.Cwd);
    }

    [Theory]
    [EachShell(Feature.TakeOverCd)]
    public void Cd_leaves_a_deleted_directory(string kind)
    {
        var doomed = Box.Dir("w/doomed");
        using var sh = new Tmux(Box, kind, flags: Flags);
        sh.Cd(doomed);
        Directory.Delete(doomed);
        sh.Ok("cd /usr");
        Assert.Equal("/usr", sh.Cwd);
    }

    [Theory]
    [EachRoute(Feature.MainUnix)]
    public void A_cd_in_a_subshell_or_other_nested_code_fails_with_status_1(string kind)
    {
        Box.Visit("other/build");
        Box.Write("enter", "cd build\n");
        var function = kind == "fish" ? "function tidy; cd build; or return; echo deleted; end" : "tidy() { cd build || return; echo deleted; }";
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{function}", Flags);
        string[] nested = kind == "fish"
            ? ["tidy", "source enter", "echo (cd build; or echo failed) | grep -v failed", "eval tidy"]
            : ["tidy", "source ./enter", "(cd build)", "here=$(cd build && pwd)", "eval tidy"];

        foreach (var line in nested)
        {
            Assert.DoesNotContain("deleted", sh.Run(line));
            Assert.Equal((line, 1, Box.Home), (line, sh.Status, sh.Cwd));
        }

        sh.Jumps("cd build", to: Box.Home + "/other/build");
    }

    [Theory]
    [EachRoute(Feature.MainUnix)]
    public void Cd_takes_no_guess_and_no_folder_that_was_never_entered(string kind)
    {
        Box.Visit("w/client-a");
        Box.Dir("w/untouched");
        using var sh = new Tmux(Box, kind, flags: Flags);
        foreach (var word in new[] { "client-b", "untouched" })
        {
            Assert.Matches($"cd:.*{word}", sh.Run("cd " + word));
            Assert.Equal((1, Box.Home), (sh.Status, sh.Cwd));
        }
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_cd_inside_a_trap_works(string kind)
    {
        using var sh = new Tmux(Box, kind, flags: Flags);
        Assert.Equal("/usr", sh.Ok("(trap 'cd /usr && pwd' EXIT; true)"));
    }

    [Theory]
    [InlineData("bash", "declare -f cd")]
    [InlineData("zsh", "functions cd")]
    [InlineData("fish", "functions cd")]
    public void A_copy_of_the_function_acts_as_the_builtin(string kind, string print)
    {
        Box.Visit("far/away");
        using var sh = new Tmux(Box, kind, flags: Flags);
        sh.Ok($"{print} >copy");

        // Run from that shell, so that the copy also finds all that the shim has exported.
        Box.Write("use", "source ./copy\ncd /usr && pwd\ncd away || echo failed\npwd\n");
        Assert.Equal("/usr\nfailed\n/usr", sh.Ok($"{kind} use 2>/dev/null"));
    }

    [Theory]
    [InlineData("bash", "", "$V/s|~roo|my|~/v/s")]
    [InlineData("bash", BashCompletion, "$V/s|~roo|my|chil")]
    [InlineData("bash", "complete -d cd", "~/v/s|my")]
    [InlineData("zsh", "", "$V/s|~roo|~named/s|my")]
    [InlineData("zsh", Compinit, "$V/s|~roo|~named/s|~/u/l/b|chil|substr|my")]
    [InlineData("fish", "", "$V/s|~/u/l/b|chil|substr|my")]
    public void Tab_completes_what_it_did_and_then_the_history(string kind, string setup, string words)
    {
        Array.ForEach(["v/sub", "u/lib/bin", "base/child", "mysubstring"], folder => Box.Dir(folder));
        Box.Visit("far/my notes", "far/children", "far/zebra");
        var variables = kind switch
        {
            "fish" => "set V ~/v; set CDPATH . ~/base",
            "zsh" => "V=~/v; CDPATH=.:~/base; hash -d named=~/v",
            _ => "V=~/v; CDPATH=.:~/base",
        };
        var typed = words.Split('|').Select(word => "cd " + word).ToList();

        List<string> expected;
        using (var plain = new Tmux(Box, kind, $"PROMPT\n{variables}\n{setup}"))
            expected = typed.ConvertAll(plain.Complete);
        Assert.All(typed.Zip(expected), pair => Assert.NotEqual(pair.First, pair.Second));

        using var sh = new Tmux(Box, kind, $"PROMPT\n{variables}\n{setup}\nINIT", Flags);
        Assert.Equal(expected, typed.ConvertAll(sh.Complete));
        Assert.EndsWith("/far/zebra/", sh.Complete("cd zeb"));
    }

    [Theory]
    [InlineData("bash", "")]
    [InlineData("zsh", "")]
    [InlineData("zsh", Compinit)]
    [InlineData("fish", "")]
    public void Tab_after_cd_offers_no_guess_and_no_folder_that_was_never_entered(string kind, string setup)
    {
        Box.Visit("w/client-a", "w/blog");
        Box.Dir("w/blog/posts");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{setup}\nINIT", Flags);
        Assert.EndsWith("/w/blog/posts/", sh.Complete("cdi posts"));
        foreach (var line in new[] { "cd posts", "cd blog/po", "cd client-b" })
            Assert.Equal(line, sh.Complete(line));
    }

    [Theory]
    [MemberData(nameof(OwnCds))]
    public void The_users_own_cd_function_goes_on_running(string kind, string flags, bool definedLater)
    {
        Box.Visit("far/away");
        var theirs = kind == "fish"
            ? "function cd; builtin cd $argv; or return; echo theirs; end"
            : "cd() { builtin cd \"$@\" || return; echo theirs; }";
        using var sh = new Tmux(Box, kind, definedLater ? $"PROMPT\nINIT\n{theirs}" : $"PROMPT\n{theirs}\nINIT\nINIT", flags);

        sh.Jumps("cd /usr", to: "/usr", prints: "theirs");
        sh.Jumps(flags == "" ? "j away" : "cd away", to: Box.Home + "/far/away", prints: "theirs");
        Assert.Contains("qqq", sh.Run("cd qqq"));
        Assert.Equal(1, sh.Status);
    }

    [Theory]
    [InlineData("bash", "cd() { j \"$@\"; }")]
    [InlineData("bash", "cd() { builtin cd \"$@\" 2>/dev/null || j \"$@\"; }")]
    [InlineData("bash", "bm_after_jump() { j .; }; alias cd=j")]
    [InlineData("zsh", "cd() { j \"$@\"; }")]
    [InlineData("zsh", "bm_after_jump() { j .; }; alias cd=j")]
    [InlineData("pwsh", "Remove-Item Alias:cd; function cd { j @args }")]
    [InlineData("fish", "function cd; j $argv; end")]
    [InlineData("fish", "function bm_after_jump; j .; end; alias cd=j")]
    public void A_cd_that_calls_j_never_recurses(string kind, string theirs)
    {
        Box.Visit("far/away", "far/yonder");
        using var sh = new Tmux(Box, kind, $"PROMPT\nINIT\n{theirs}");
        sh.Jumps("cd away", to: Box.Home + "/far/away");
        sh.Jumps("j yonder", to: Box.Home + "/far/yonder");
        Assert.Equal(2, Box.Visits()[Box.Home + "/far/yonder"]);
        sh.Jumps("cd /usr", to: "/usr");
    }

    public static TheoryData<string, string, bool> OwnCds()
    {
        TheoryData<string, string, bool> cases = [];
        foreach (var kind in new[] { "bash", "zsh", "fish" })
        {
            cases.Add(kind, "", false);
            cases.Add(kind, Flags, false);
            cases.Add(kind, Flags, true);
        }

        return cases;
    }
}
