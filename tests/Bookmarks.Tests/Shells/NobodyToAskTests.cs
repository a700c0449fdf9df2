namespace Bookmarks.Tests.Shells;

/// <summary>An unsure jump that has a terminal, and must not wait there. A question would keep the prompt from coming back.</summary>
public class NobodyToAskTests : Sandboxed
{
    private const string EitherApi = "~/(left|right)/api";

    public NobodyToAskTests() => Box.Visit("left/api", "right/api");

    public static TheoryData<string, string> ReleasedShells =>
        ReleasedShim.Routes(kind => TestShell.Of(kind).Has(Feature.Scripts) && kind is not ("bash/pipes" or "zsh/bm" or "pwsh/bm"));

    [Theory]
    [EachShell(Feature.Scripts)]
    public void A_script_goes_and_says_where(string kind) =>
        Assert.Matches(EitherApi, RunScript(kind, TestShell.Of(kind).Init(Box, ""), "j api").Output);

    [Theory]
    [MemberData(nameof(ReleasedShells))]
    public void A_script_with_a_released_shim_goes_and_says_where(string release, string kind) =>
        Assert.Matches(EitherApi, RunScript(kind, ReleasedShim.Load(release, kind), "j api").Output);

    [Theory]
    [EachShell(Feature.Main)]
    public void A_script_fails_rather_than_enter_a_copy_of_a_folder_that_is_gone(string kind)
    {
        Box.Visit(("shop/db/migrations", 20));
        var backup = Box.Write("backup/shop/db/migrations/1.sql", "");
        Directory.Delete(Box.Home + "/shop/db/migrations");
        var (output, status) = RunScript(kind, TestShell.Of(kind).Init(Box, ""), "j migrations && rm *.sql\n" + (kind == "pwsh" ? "exit $LASTEXITCODE" : ""));
        Assert.Contains("~/shop/db/migrations", output);
        Assert.Equal(1, status);
        Assert.True(File.Exists(backup));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void An_interactive_shell_that_was_given_a_command_goes(string kind)
    {
        Box.Write("code", TestShell.Of(kind).Init(Box, "") + "\nj api\n");
        using var sh = new Tmux(Box, "bash");
        Assert.Matches(EitherApi, sh.Ok($"{kind} -ic '. ./code'"));
    }

    [Theory]
    [EachShell]
    public void An_rc_file_and_a_sourced_script_go_and_a_typed_line_still_asks(string kind)
    {
        Box.Visit("left/web", "right/web", "north/docs", "south/docs");
        var dialect = TestShell.Of(kind);

        // Elvish gives an rc file our commands only once that has ended.
        var jumpsAtStart = kind != "elvish";
        var script = Box.Write($"script.{dialect.Shell.Extension}", "j web\n");
        using var sh = new Tmux(Box, kind, rc: "PROMPT\nINIT" + (jumpsAtStart ? "\nj api" : ""));
        Assert.EndsWith(jumpsAtStart ? "/api" : Box.Home, sh.Cwd);

        // ksh93 closes a sourced script before it runs it, so nothing shows that one is running.
        if (kind != "ksh")
        {
            sh.Ok(dialect.Source(script));
            Assert.EndsWith("/web", sh.Cwd);
        }

        sh.Asks("j docs");
    }

    [Fact]
    public void A_build_server_with_a_terminal_goes()
    {
        Box.Environment["CI"] = "true";
        using var sh = new Tmux(Box, "bash");
        Assert.Matches(EitherApi, sh.Ok("j api"));
    }

    [Theory]
    [InlineData("bm jump api")]
    [InlineData("cd \"$(bm jump api)\" && pwd")]
    public void The_program_itself_never_asks(string line)
    {
        using var sh = new Tmux(Box, "bash");
        Assert.Matches($"{Box.Home}/(left|right)/api", sh.Ok(line));
    }

    [Theory]
    [EachShell(Feature.RedirectedInput)]
    public void A_jump_with_redirected_input_goes(string kind)
    {
        using var sh = new Tmux(Box, kind);
        Assert.Matches(EitherApi, sh.Ok("j api </dev/null"));
    }

    [Theory]
    [EachShell(Feature.BackgroundJobs)]
    public void A_background_job_goes(string kind)
    {
        using var sh = new Tmux(Box, kind);
        sh.Start("j api &");
        sh.WaitFor("/api");
        Assert.DoesNotContain(Asking.Hints, sh.Screen);
    }

    [Fact]
    public void A_cd_that_falls_back_to_the_history_goes()
    {
        using var sh = new Tmux(Box, "bash/bm", flags: "--cmd cd");
        sh.Ok("cd api");
        Assert.EndsWith("/api", sh.Cwd);
    }

    /// <summary>Runs it from the prompt of a bash that has the shim, so that it inherits the terminal and the variables.</summary>
    private (string Output, int Status) RunScript(string kind, string load, string code)
    {
        var dialect = TestShell.Of(kind);
        var script = Box.Write($"script.{dialect.Shell.Extension}", $"{load}\n{code}\n");
        using var sh = new Tmux(Box, "bash");
        var output = sh.Run($"{dialect.Command} {script}");
        return (output, sh.Status);
    }
}
