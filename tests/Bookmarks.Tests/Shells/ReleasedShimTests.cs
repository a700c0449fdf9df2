namespace Bookmarks.Tests.Shells;

/// <summary>Shells stay open across an upgrade, so the shims of each release must go on working with this bm.</summary>
public class ReleasedShimTests : Sandboxed
{
    public static TheoryData<string, string> Routes => ReleasedShim.Routes();

    public static TheoryData<string, string> MainRoutes => ReleasedShim.Routes(Feature.Main);

    public static TheoryData<string, string> WithHotkeys => ReleasedShim.Routes(Feature.Hotkey);

    public static TheoryData<string, string> UnixShells => ReleasedShim.Routes(kind => kind is "bash" or "bash/bm" or "zsh" or "fish");

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_released_shim_records_jumps_and_bookmarks(string release, string kind)
    {
        var shop = Box.Dir("w/shop");
        var api = Box.Dir("w/shop/api");
        var service = Box.Dir("w/order-tracking-service");
        using var sh = ReleasedShim.Open(Box, release, kind);
        Array.ForEach([shop, api, service, Box.Home], sh.Cd);

        sh.Jumps("j ap", to: api);
        sh.Jumps("j ots", to: service, prints: "~/w/order-tracking-service");
        sh.Jumps("j -", to: api);
        Assert.Contains("no match: qqq", sh.Run("j qqq"));
        Assert.Equal((1, api), (sh.Status, sh.Cwd));

        Assert.Contains("saved work: ~/w/shop", sh.Ok("s work .."));
        sh.Jumps("g work", to: shop);
        Assert.Equal(api, sh.Ok("p work/api"));
        Assert.Equal("1  work  ~/w/shop", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
        Assert.Matches("ok +hook", sh.Ok("bm doctor"));
    }

    [Theory]
    [MemberData(nameof(MainRoutes))]
    public void A_released_shim_completes(string release, string kind)
    {
        Box.Visit("w/order-tracking-service");
        using var sh = ReleasedShim.Open(Box, release, kind);
        sh.Type("j order-tr");
        sh.Press("Tab");
        sh.WaitFor(() => sh.LastLine.Contains("order-tracking-service"));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/order-tracking-service", sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(WithHotkeys))]
    public void The_hotkey_of_a_released_shim_opens_the_picker(string release, string kind)
    {
        Box.Visit("w/shop/api", "w/blog");
        using var sh = ReleasedShim.Open(Box, release, kind);
        sh.Press("M-j");
        sh.Choose("shop api", "~/w/shop/api");
        sh.WaitFor(() => !sh.Screen.Contains(Picking.Hints) && sh.LastLine == Tmux.Prompt);

        // Elvish draws its prompt again without running the hook that notes the directory.
        sh.Ok("echo done");
        Assert.Equal(Box.Home + "/w/shop/api", sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(MainRoutes))]
    public void The_cd_of_a_released_shim_falls_back_to_the_history(string release, string kind)
    {
        Box.Visit("w/far/away");
        var setting = kind.Split('/')[0] switch
        {
            "fish" => "set -g __bm_cmd cd",
            "pwsh" => "$global:__bm_exe, $global:__bm_cmd, $global:__bm_short, $global:__bm_key, $global:__bm_data = 'bm', 'cd', '', '', '/.local/share'",
            _ => "__bm_cmd=cd",
        };
        using var sh = ReleasedShim.Open(Box, release, kind, setting);
        sh.Jumps("cd away", to: Box.Home + "/w/far/away");
    }

    [Theory]
    [MemberData(nameof(UnixShells))]
    public void Todays_shim_loads_over_a_released_one(string release, string kind)
    {
        Box.Visit("w/alpha");
        using var sh = ReleasedShim.Open(Box, release, kind);
        Assert.Equal("", sh.Ok(sh.Init));
        sh.Cd("/usr");
        Assert.Equal(1, Box.Visits()["/usr"]);

        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
        Assert.Contains("alt-j opens the picker", sh.Ok("bm doctor"));
    }
}
