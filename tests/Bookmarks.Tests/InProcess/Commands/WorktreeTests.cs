namespace Bookmarks.Tests.InProcess.Commands;

/// <summary><c>j --worktree</c>, among checkouts that git has made.</summary>
public class WorktreeTests : VerbTest
{
    private readonly string _routes;

    public WorktreeTests()
    {
        _routes = Box.Dir("w/shop/app/routes");
        Box.Write("w/shop/app/main.c", "");
        Box.Bash("""
            set -e; cd w/shop; git init -qb main; git add .; git -c user.name=a -c user.email=a@example.invalid commit -qm first
            git worktree add -q ../../trees/one -b fix/login; git init -q ../unrelated; mkdir ../../trees/one/app/routes
            """).Ok();
    }

    [Theory]
    [InlineData("")]
    [InlineData("one")]
    [InlineData("login")]
    [InlineData("trees/one")]
    [InlineData("fix log")]
    public void It_goes_to_the_same_folder_by_name_or_branch_or_because_there_is_no_other(string words) =>
        Assert.Equal(Box.Home + "/trees/one/app/routes", Jump(_routes, words).Ok());

    [Fact]
    public void The_same_line_again_stays() => Assert.Equal(_routes, Jump(Jump(Box.Home + "/trees/one/app/routes", "main").Ok(), "main").Ok());

    [Fact]
    public void Clones_count_too_and_a_missing_folder_gives_the_nearest()
    {
        Box.Bash("git clone -q w/shop w/beside && git clone -q w/shop far/away").Ok();
        Box.Visit("far/away/app");

        var ran = Jump(_routes, "away");

        Assert.Equal((Box.Home + "/far/away/app", "~/far/away/app (it has no app/routes)\n"), (ran.Ok(), ran.Err));
        Jump(_routes, "").Fails(1, "several worktrees or clones fit: ~/trees/one (fix/login), ~/w/beside (main), ~/far/away (main)");
        Jump(_routes, "--sure away").Fails(1, "not sure: ~/far/away has no app/routes");
        Assert.Equal(["one", "beside", "away", "fix/login", "main"], Box.BmIn(_routes, "complete", "bash", "jump", "j -w ", "", "37").Lines);
    }

    [Theory]
    [InlineData("w/shop", "unrelated", "no such worktree or clone: unrelated; there are ~/w/shop (main), ~/trees/one (fix/login)")]
    [InlineData("w/unrelated", "", "no other worktree or clone")]
    [InlineData("w", "one", "not in a checkout")]
    public void A_miss_names_its_cause(string from, string words, string cause) => Jump($"{Box.Home}/{from}", words).Fails(1, cause);

    private Ran Jump(string from, string words) => Box.BmIn(from, ["jump", "-w", .. words.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
