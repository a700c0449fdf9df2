namespace Bookmarks.Tests.Shells;

/// <summary>
/// Shells stay open across an upgrade, so the shims of each release must go on working with this bm. Starting a shell takes most
/// of the time, so one session checks all that its shell can do.
/// </summary>
public class ReleasedShimTests : Sandboxed
{
    public static TheoryData<string, string> Routes => ReleasedShim.Routes();

    public static TheoryData<string, string> MainRoutes => ReleasedShim.Routes(Feature.Main);

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_released_shim_works(string release, string kind)
    {
        using var sh = ReleasedShim.Open(Box, release, kind);
        DoesEverything(sh, release);
        if (kind is "bash" or "bash/bm" or "zsh" or "fish")
            GivesWayToTodaysShim(sh);
    }

    [Theory]
    [InlineData("1.2", "bash/pipes")]
    [InlineData("1.2", "zsh")]
    [InlineData("1.2", "fish")]
    public void A_shell_that_was_opened_before_an_upgrade_loads_the_rest_of_its_shim_after_it(string release, string kind)
    {
        using var sh = ReleasedShim.OpenInstalled(Box, release, kind);
        Box.Bm("setup", "--no-modify-rc").Ok();
        DoesEverything(sh, release);
    }

    [Theory]
    [MemberData(nameof(MainRoutes))]
    public void The_cd_of_a_released_shim_falls_back_to_the_history(string release, string kind)
    {
        Box.Visit("w/far/away");
        using var sh = ReleasedShim.OpenAsCd(Box, release, kind);
        sh.Jumps("cd away", to: Box.Home + "/w/far/away");
    }

    private void DoesEverything(Tmux sh, string release)
    {
        // 1.2's shim for Elvish throws no exception for a failed jump.
        var statusOfFailure = (release, sh.Dialect.Kind) is ("1.2", "elvish") ? 0 : 1;
        RecordsJumpsAndBookmarks(sh, statusOfFailure);
        StaysInADryRun(sh);
        AsksWhenUnsure(sh);
        if (sh.Dialect.Has(Feature.Main))
            Completes(sh);
        if (sh.Dialect.Has(Feature.Hotkey))
            OpensThePickerWithTheHotkey(sh);
    }

    private void RecordsJumpsAndBookmarks(Tmux sh, int statusOfFailure)
    {
        var shop = Box.Dir("w/shop");
        var api = Box.Dir("w/shop/api");
        var service = Box.Dir("w/order-tracking-service");
        Array.ForEach([shop, api, service, Box.Home], sh.Cd);

        sh.Jumps("j ap", to: api);
        sh.Jumps("j ots", to: service, prints: "~/w/order-tracking-service");
        sh.Jumps("j -", to: api);
        Assert.Contains("no match: qqq", sh.Run("j qqq"));
        Assert.Equal((statusOfFailure, api), (sh.Status, sh.Cwd));

        Assert.Contains("saved work: ~/w/shop", sh.Ok("s work .."));
        sh.Jumps("g work", to: shop);
        Assert.Equal(api, sh.Ok("p work/api"));
        Assert.Equal("1  work  ~/w/shop", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
        Assert.Matches("ok +hook", sh.Ok("bm doctor"));
    }

    private void StaysInADryRun(Tmux sh)
    {
        var before = sh.Cwd;
        Assert.Equal(Box.Home + "/w/order-tracking-service", sh.Ok("j --dry-run tracking"));
        Assert.Equal(before, sh.Cwd);
    }

    private void AsksWhenUnsure(Tmux sh)
    {
        Box.Visit("left/docs", "right/docs");
        sh.Asks("j docs");
        Assert.Equal("~/left/docs", sh.Answer("~/left/docs"));
        Assert.Equal((0, Box.Home + "/left/docs"), (sh.Status, sh.Cwd));
    }

    private void Completes(Tmux sh)
    {
        Box.Visit("w/invoice-printer");
        sh.Type("j invoice-pr");
        sh.Press("Tab");
        sh.WaitFor(() => sh.LastLine.Contains("invoice-printer"));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/invoice-printer", sh.Cwd);
    }

    private void OpensThePickerWithTheHotkey(Tmux sh)
    {
        sh.Press("M-j");
        sh.Choose("shop api", "~/w/shop/api");
        sh.WaitFor(() => !sh.Screen.Contains(Picking.Hints) && sh.LastLine == Tmux.Prompt);

        // Elvish draws its prompt again without running the hook that notes the directory.
        if (sh.Dialect.Kind == "elvish")
            sh.Ok("echo done");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/shop/api");
    }

    private void GivesWayToTodaysShim(Tmux sh)
    {
        Box.Visit("w/alpha");
        Assert.Equal("", sh.Ok(sh.Init));
        sh.Cd("/usr");
        Assert.Equal(1, Box.Visits()["/usr"]);

        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
        Assert.Contains("alt-j opens the picker", sh.Ok("bm doctor"));
    }
}
