namespace Bookmarks.Tests;

public class OddPathTests : Sandboxed
{
    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void Awkward_names_are_visited_jumped_to_and_bookmarked_exactly(string kind)
    {
        using var sh = new Tmux(Box, kind);
        foreach (var (key, name) in Awkward.For(kind))
        {
            var path = Box.Dir("w/" + name);
            Array.ForEach([path, "/"], sh.Cd);
            Assert.Equal(("", path), (sh.Ok("j " + key), sh.Cwd));
            sh.Ok($"s m{key}; cd /; g m{key}");
            Assert.Equal((path, path), (sh.Cwd, Box.Bookmarks()["m" + key]));
        }

        Assert.Contains(@"kmm\x1b[31m\x1b]0;title\x07", sh.Ok("l"));
        sh.Ok("cd /; j -- -koo");
        Assert.Equal(Box.Home + "/w/-koo", sh.Cwd);
        Assert.Empty(Directory.GetFiles(Box.Home, "x", SearchOption.AllDirectories));
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void A_name_that_is_not_utf8_is_reached_or_refused_clearly(string kind)
    {
        var (odd, twin) = (Core.RawText.Decode([.. System.Text.Encoding.UTF8.GetBytes(Box.Home + "/w/caf"), 0xE9]), Box.Dir("w/caf\uFFFD"));
        Box.Bash("mkdir w/$'caf\\xe9'").Ok();
        using var sh = new Tmux(Box, kind);
        if (sh.Shell.Name == "powershell")
        {
            Box.Bash("for i in 1 2 3; do bm visit w/$'caf\\xe9' /; done").Ok();
            Assert.Contains("not UTF-8", sh.Run("j caf"));
            Assert.Equal((1, Box.Home), (sh.Status, sh.Cwd));
            return;
        }

        Assert.Equal("", sh.Ok("cd " + sh.Shell.Quote(odd)));
        Assert.Equal(@"bm: saved odd: ~/w/caf\xe9", sh.Ok("s odd"));
        sh.Cd("/");
        Assert.Equal(("", odd), (sh.Ok("j caf"), sh.Cwd));
        Assert.Equal(("", Box.Home + "/w"), (sh.Ok("j -u"), sh.Cwd));
        Assert.Equal(("", odd), (sh.Ok("g odd"), sh.Cwd));
        Assert.DoesNotContain(twin, Box.Visits().Keys);
    }

    [Theory]
    [MemberData(nameof(Tmux.Routes), MemberType = typeof(Tmux))]
    public void Symlinks_stay_as_walked_and_a_deleted_directory_is_no_trap(string kind)
    {
        var (live, sibling, doomed) = (Box.Dir("w") + "/live", Box.Dir("w/sib"), Box.Dir("w/doomed"));
        Directory.CreateSymbolicLink(live, Box.Dir("releases/one"));
        Box.Dir("releases/sib");
        using var sh = new Tmux(Box, kind);
        Array.ForEach([live, "/"], sh.Cd);
        Assert.Equal(("", live), (sh.Ok("j live"), sh.Cwd));

        File.Delete(live);
        Directory.CreateSymbolicLink(live, Box.Dir("releases/two"));
        Assert.Equal(("", sibling), (sh.Ok("j ../sib"), sh.Cwd));
        sh.Cd(doomed);
        Directory.Delete(doomed);
        Box.Kill();
        sh.Ok("j live");
        Assert.Equal(live, sh.Cwd);
        Assert.Equal("bm: saved now: ~/w/live", sh.Ok("s now"));
    }

    [Theory]
    [InlineData("pwsh")]
    [InlineData("pwsh/bm")]
    public void Powershell_keeps_paths_whole_under_a_legacy_encoding_and_ignores_other_providers(string kind)
    {
        var place = Box.Dir("w/Résumé 資料");
        Box.Write("go.ps1", $"Set-Location -LiteralPath '{place}'; s mark; Set-Location Env:");
        using var sh = new Tmux(Box, kind, "PROMPT\n[Console]::OutputEncoding = [Text.Encoding]::Latin1\nINIT");
        sh.Ok("./go.ps1");
        Assert.Equal([place], Box.Visits().Keys);
        sh.Ok("cd /; cd Env:; j resume");
        Assert.Equal(place, sh.Cwd);
        sh.Ok("cd /; cd (p mark)");
        Assert.Equal(place, sh.Cwd);
        Assert.Equal("28591", sh.Ok("[Console]::OutputEncoding.CodePage"));
    }
}
