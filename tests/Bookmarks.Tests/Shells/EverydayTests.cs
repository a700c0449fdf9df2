using Bookmarks.Platform;

namespace Bookmarks.Tests.Shells;

public class EverydayTests : Sandboxed
{
    [Theory]
    [EachRoute]
    public void Jumps_and_bookmarks_work_after_a_few_cds(string kind)
    {
        var (shop, api, service) = (Box.Dir("w/shop"), Box.Dir("w/shop/api"), Box.Dir("w/order-tracking-service"));
        using var sh = new Tmux(Box, kind);
        Array.ForEach([shop, api, service, Box.Home], sh.Cd);
        Assert.Equal([Box.Home, service, shop, api], Box.Visits().Keys.Order());

        sh.Jumps("j ap", to: api);
        sh.Jumps("j ots", to: service, prints: "~/w/order-tracking-service");
        sh.Jumps("j -", to: api);
        sh.Jumps("j ..", to: shop);
        Assert.Equal("bm: saved work: ~/w/shop", sh.Ok("s work"));
        sh.Jumps("j", to: Box.Home);
        sh.Jumps("g work/api", to: api);
        Assert.Equal(shop, sh.Ok("p work"));
        Assert.Equal("1  work  ~/w/shop", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
        Assert.Contains("--up", sh.Ok("j --help"));
    }

    [Theory]
    [EachRoute]
    public void A_failure_names_its_cause_and_stays_in_the_directory(string kind)
    {
        (string Line, int Status, string Cause)[] failures =
        [
            ("j qqq", 1, "no match: qqq"),
            ("j ./nowhere", 1, "no such directory"),
            ("j --bogus", 2, "unknown flag: --bogus"),
            ("g shop", 1, "no such bookmark: shop"),
            ("s a/b", 2, "bad bookmark name"),
            ("s x /nowhere", 1, "no such directory"),
            ("j -u 99", 1, "past the root"),
            ("j -u nosuch", 1, "no such ancestor"),
            ("j -f", 1, "nothing to go forward"),
            ("d --match '['", 2, "invalid pattern"),
        ];
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        foreach (var (line, status, cause) in failures)
        {
            var output = sh.Run(line);
            Assert.Contains(cause, output);
            Assert.Equal((line, status, Box.Home), (line, sh.Status, sh.Cwd));

            // Some of the other shells add their own report of a failed command.
            if (sh.Dialect.Has(Feature.Main))
                Assert.Single(output.Split('\n'));
        }
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void A_chained_command_runs_only_after_a_jump_that_succeeds(string kind)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind);
        sh.Jumps("j shop && echo ok", to: Box.Home + "/w/shop", prints: "ok");

        // PowerShell's redirection does not reach the messages of a program that the module starts.
        var expected = sh.Dialect is TestPowerShell ? "^bm: no match: qqq.*$" : "^$";
        Assert.Matches(expected, sh.Run($"j qqq 2>{sh.Dialect.NullDevice} && echo ok"));
    }

    [Theory]
    [EachRoute(Feature.Main)]
    public void Repeats_and_temporary_bookmarks_belong_to_one_shell(string kind)
    {
        Box.Visit(("a/conf", 90), ("b/conf", 12), ("c/conf", 3));
        Box.Write(".config/bookmarks/config.toml", "ask = 'never'");
        using var other = new Tmux(Box, "bash");
        using var sh = new Tmux(Box, kind);
        string Jump(Tmux shell) => (shell.Ok("j conf") == "" ? "" : "printed ") + shell.Cwd[Box.Home.Length..];
        Assert.Equal(["/a/conf", "printed /b/conf", "/a/conf", "printed /c/conf", "printed /a/conf"], new[] { Jump(sh), Jump(sh), Jump(other), Jump(sh), Jump(sh) });

        sh.Ok("s scratch --temp");
        Assert.Equal(Box.Home + "/a/conf", sh.Ok("p scratch"));
        Assert.Contains("no such bookmark", other.Run("p scratch"));
        Assert.Contains("cannot go back that far", other.Run("j -b 3"));
    }

    [Theory]
    [InlineData("bash/pipes")]
    [InlineData("zsh")]
    [InlineData("pwsh")]
    public void The_direct_route_starts_no_process_and_falls_back_on_trouble(string kind)
    {
        Box.Visit("w/café one", "w/other");
        var log = Box.Root + "/calls";
        var spy = Box.Write("bin/bm", $"#!/bin/sh\necho \"$1\" >>{log}\nexec {Machine.Published}/bm \"$@\"\n");
        File.SetUnixFileMode(spy, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";

        // The preview would start a new daemon while the last jump is typed.
        using var sh = new Tmux(Box, kind, flags: "--no-preview");
        sh.Cd("/");
        File.Delete(log);

        sh.Ok("j cafe");
        Assert.Equal((Box.Home + "/w/café one", false), (sh.Cwd, File.Exists(log)));

        Machine.Signal(Box.Pid, "STOP");
        sh.Jumps("j other", to: Box.Home + "/w/other");
        Box.Kill();
        sh.Jumps("j cafe", to: Box.Home + "/w/café one");
        Assert.Equal("jump\njump\n", File.ReadAllText(log));
    }

    [Theory]
    [EachShell]
    public void Loading_twice_counts_a_visit_once_and_leaves_a_taken_name_alone(string kind)
    {
        var place = Box.Dir("somewhere");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{TestShell.Of(kind).Alias("l", "echo mine")}\nINIT\nINIT", "--cmd z");
        sh.Cd(place);
        sh.Enter();
        Assert.Equal("mine", sh.Ok("l"));
        Assert.Equal(1, Box.Visits()[place]);

        var report = sh.Ok("bm doctor");
        Assert.Matches("ok +short names +skipped, because already in use: l;", report);
        Assert.Matches("ok +commands +z zi s g p d\n", report);
        sh.Ok("z");
        Assert.Equal(Box.Home, sh.Cwd);
    }

    [Theory]
    [InlineData("bash", "eval \"$(bm export --env bash)\"; cd \"$DIR_my_place\"")]
    [InlineData("zsh", "eval \"$(bm export --env zsh)\"; cd \"$DIR_my_place\"")]
    [InlineData("fish", "bm export --env fish | source; cd $DIR_my_place")]
    [InlineData("pwsh", "bm export --env powershell | iex; cd -LiteralPath $env:DIR_my_place")]
    public void No_short_defines_no_short_names_and_exported_variables_are_exact(string kind, string line)
    {
        var odd = Box.Dir("it's $(touch x) \"a\"\n`b`");
        Box.Bm("add", "my-place", odd).Ok();
        using var sh = new Tmux(Box, kind, flags: "--no-short");
        sh.Run("s");
        Assert.NotEqual(0, sh.Status);
        sh.Ok(line);
        Assert.Equal((odd, false), (sh.Cwd, File.Exists(Box.Home + "/x")));
    }

    [Fact]
    public void Zsh_knows_bookmarks_as_named_directories()
    {
        using var sh = new Tmux(Box, "zsh", "PROMPT\nhash -d own=/usr\nINIT");
        sh.Ok($"s work {Box.Dir("w")}; s own /var; s root /var");
        Assert.Equal($"{Box.Home}/w/x /usr /root", sh.Ok("echo ~work/x ~own ~root"));
        sh.Ok("d work");
        Assert.Contains("no such user or named directory", sh.Run("echo ~work"));
    }

    [Fact]
    public void Without_named_directories_a_bookmark_leaves_the_prompt_of_zsh_alone()
    {
        using var sh = new Tmux(Box, "zsh", flags: "--no-named-dirs", cwd: Box.Dir("Downloads"));
        sh.Ok("s dl");
        Assert.Equal("~/Downloads", sh.Ok("print -P %~"));
    }

    [Fact]
    public void Bash_loads_records_and_completes_under_set_k()
    {
        using var sh = new Tmux(Box, "bash", "PROMPT\nset -k\nINIT", "--cmd cd");
        Assert.Equal(Tmux.Prompt, sh.Screen);
        Array.ForEach([Box.Dir("w/shop"), Box.Dir("elsewhere")], sh.Cd);
        Assert.EndsWith("/w/shop", sh.Complete("cdi sho").TrimEnd('/'));
        sh.Jumps("cd shop", to: Box.Home + "/w/shop");
    }

    [Fact]
    public void The_bash_shim_uses_no_syntax_that_bash_3_cannot_parse()
    {
        var shim = string.Concat(Directory.GetFiles(Machine.Repository + "/shell-integration/bash").Select(File.ReadAllText));
        Assert.DoesNotMatch(@"declare -[a-z]*[An]|mapfile|readarray|coproc|&>>|\|&|;;?&|\$\{\w+(,,|\^\^)|\[\[ -v|\[-\d+\]|\{\w+\}[<>]", shim);
        Box.Environment["BASH_COMPAT"] = "3.2";
        using var sh = new Tmux(Box, "bash");
        Array.ForEach([Box.Dir("w/old"), Box.Dir("elsewhere")], sh.Cd);
        sh.Jumps("j old", to: Box.Home + "/w/old");
        Assert.True(FileStamp.Of(Box.Data).IsPrivate);
    }
}
