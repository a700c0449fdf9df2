using Bookmarks.Platform;

namespace Bookmarks.Tests;

public class EverydayTests : Sandboxed
{
    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void Jumps_and_bookmarks_work_after_a_few_cds(string kind)
    {
        var (shop, api, service) = (Box.Dir("w/shop"), Box.Dir("w/shop/api"), Box.Dir("w/order-tracking-service"));
        using var sh = new Tmux(Box, kind);
        Array.ForEach([shop, api, service, Box.Home], sh.Cd);

        Assert.Equal(("", api), (sh.Ok("j ap"), sh.Cwd));
        Assert.Equal(("~/w/order-tracking-service", service), (sh.Ok("j ots"), sh.Cwd));
        Assert.Equal(("", api), (sh.Ok("j -"), sh.Cwd));
        Assert.Equal(("", shop), (sh.Ok("j .."), sh.Cwd));
        Assert.Equal("ok", sh.Ok("j shop && echo ok"));
        Assert.Equal("bm: saved work: ~/w/shop", sh.Ok("s work"));
        Assert.Equal(("", Box.Home), (sh.Ok("j"), sh.Cwd));
        Assert.Equal(("", api), (sh.Ok("g work/api"), sh.Cwd));
        Assert.Equal(shop, sh.Ok("p work"));
        Assert.Equal("1  work  ~/w/shop", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
        Assert.Contains("--up", sh.Ok("j --help"));

        foreach (var (line, status, cause) in new[]
        {
            ("j qqq", 1, "no match: qqq"), ("j ./nowhere", 1, "no such directory"),
            ("j --bogus", 2, "unknown flag: --bogus"), ("g api", 1, "no such bookmark: api"),
            ("s a/b", 2, "bad bookmark name"), ("s x /nowhere", 1, "no such directory"),
            ("j -u 99", 1, "past the root"), ("j -u nosuch", 1, "no such ancestor"),
            ("j -f", 1, "nothing to go forward"), ("d --match '['", 2, "invalid pattern"),
        })
        {
            Assert.Contains(cause, Assert.Single(sh.Run(line).Split('\n')));
            Assert.Equal((status, api), (sh.Status, sh.Cwd));
        }

        var afterMiss = sh.Run("j qqq 2>" + sh.Pick("/dev/null", "/dev/null", "$null") + " && echo ok");

        // PowerShell's redirection does not reach the messages of a program that the module starts.
        Assert.Matches(sh.Pick("^$", "^$", "^bm: no match: qqq.*$"), afterMiss);
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void The_classic_moves_work(string kind)
    {
        var (project, deep) = (Box.Dir("Project"), Box.Dir("Project/src/a/b"));
        Box.Dir("Project/.git");
        Box.Write("Project/src/Makefile", "");
        using var sh = new Tmux(Box, kind, "PROMPT\nINIT\n" + (kind.StartsWith("pwsh", StringComparison.Ordinal) ? "function bm_after_jump { 'arrived' }"
            : kind == "fish" ? "function bm_after_jump; echo arrived; end" : "bm_after_jump() { echo arrived; }"));
        string Go(string line)
        {
            Assert.Equal("arrived", sh.Ok(line));
            return sh.Cwd;
        }

        sh.Cd(deep);
        Assert.Equal(project + "/src", Go("j -u 2"));
        Assert.Equal(deep, Go("j -b"));
        Assert.Equal(Box.Home, Go("j -b"));
        Assert.Equal("here  ~\n-f 1  ~/Project/src/a/b\n-f 2  ~/Project/src", sh.Ok("bm history"));
        Assert.Equal(deep, Go("j -f"));
        Assert.Equal(project + "/src", Go("j -r Makefile"));
        Assert.Equal(project, Go("j -r"));
        Assert.Equal(project + "/src", Go("j src/Makefile"));
        Assert.Equal(project, Go("j --up proj"));
        sh.Ok("s pr --default");
        Assert.Equal(project + "/new/dir", Go("j -m pr/new/dir"));
        Assert.Equal(deep, Go("j -p a b"));
        sh.Ok("popd");
        Assert.Equal(project + "/new/dir", sh.Cwd);
        Assert.Equal(project, Go("j"));
        sh.Ok("s zz src");
        Assert.Equal(project + "/src", Go("g -1"));
        Assert.Equal(project, Go("g 1"));
        Assert.Equal(Box.Home, Go("j '$HOME'"));
        Assert.Equal(project, Go("j '~/Project'"));
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void Repeats_and_temporary_bookmarks_belong_to_one_shell(string kind)
    {
        Box.Visit(("a/conf", 30), ("b/conf", 20), ("c/conf", 10));
        using var other = new Tmux(Box, "bash");
        using var sh = new Tmux(Box, kind);
        string Jump(Tmux shell) => shell.Ok("j conf") + shell.Cwd[Box.Home.Length..];
        Assert.Equal(["/a/conf", "/b/conf", "/a/conf", "/c/conf", "/a/conf"], new[] { Jump(sh), Jump(sh), Jump(other), Jump(sh), Jump(sh) });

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
        using var sh = new Tmux(Box, kind);
        sh.Cd("/");
        File.Delete(log);

        sh.Ok("j cafe");
        Assert.Equal((Box.Home + "/w/café one", false), (sh.Cwd, File.Exists(log)));

        Machine.Signal(Box.Pid, "STOP");
        Assert.Equal(("", Box.Home + "/w/other"), (sh.Ok("j other"), sh.Cwd));
        Box.Kill();
        Assert.Equal(("", Box.Home + "/w/café one"), (sh.Ok("j cafe"), sh.Cwd));
        Assert.Equal("jump\njump\n", File.ReadAllText(log));
    }

    [Theory]
    [MemberData(nameof(Tmux.Shells), MemberType = typeof(Tmux))]
    public void Short_names_that_are_taken_are_left_alone_and_doctor_says_so(string kind)
    {
        using var sh = new Tmux(Box, kind, $"PROMPT\n{(kind == "pwsh" ? "function l { 'mine' }" : "alias l='echo mine'")}\nINIT\nINIT", "--cmd z");
        sh.Cd(Box.Dir("somewhere"));
        Assert.Equal("mine", sh.Ok("l"));
        Assert.Matches("ok +short names +skipped, because already in use: l;", sh.Ok("bm doctor"));
        sh.Ok("z");
        Assert.Equal(Box.Home, sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(Tmux.Shells), MemberType = typeof(Tmux))]
    public void No_short_defines_none_and_exported_variables_are_exact(string kind)
    {
        var odd = Box.Dir("it's $(touch x) \"a\"\n`b`");
        Box.Bm("add", "my-place", odd).Ok();
        using var sh = new Tmux(Box, kind, flags: "--no-short");
        sh.Run("s");
        Assert.NotEqual(0, sh.Status);
        sh.Ok(sh.Pick(
            $"eval \"$(bm export --env {kind})\"; cd \"$DIR_my_place\"",
            "bm export --env fish | source; cd $DIR_my_place",
            "bm export --env powershell | iex; cd -LiteralPath $env:DIR_my_place"));
        Assert.Equal((odd, false), (sh.Cwd, File.Exists(Box.Home + "/x")));
    }

    [Fact]
    public void Zsh_knows_bookmarks_as_named_directories()
    {
        using var sh = new Tmux(Box, "zsh", "PROMPT\nhash -d own=/usr\nINIT");
        sh.Ok($"s work {Box.Dir("w")}; s own /var");
        Assert.Equal($"{Box.Home}/w/x /usr", sh.Ok("echo ~work/x ~own"));
        sh.Ok("d work");
        Assert.Contains("no such user or named directory", sh.Run("echo ~work"));
    }

    [Fact]
    public void The_bash_shim_uses_no_syntax_that_bash_3_cannot_parse()
    {
        var shim = File.ReadAllText(Machine.Repository + "/shell-integration/bookmarks.bash");
        Assert.DoesNotMatch(@"declare -[a-z]*[An]|mapfile|readarray|coproc|&>>|\|&|;;?&|\$\{\w+(,,|\^\^)|\[\[ -v|\[-\d+\]|\{\w+\}[<>]", shim);
        Box.Environment["BASH_COMPAT"] = "3.2";
        using var sh = new Tmux(Box, "bash");
        Array.ForEach([Box.Dir("w/old"), "/"], sh.Cd);
        Assert.Equal(("", Box.Home + "/w/old"), (sh.Ok("j old"), sh.Cwd));
        Assert.True(FileStamp.Of(Box.Data).IsPrivate);
    }
}
