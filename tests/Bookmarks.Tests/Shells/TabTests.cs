namespace Bookmarks.Tests.Shells;

public class TabTests : Sandboxed
{
    private const string Compinit = "autoload -Uz compinit; compinit -u -D";

    public static TheoryData<string, string> Setups => new()
    {
        { "bash", "PROMPT\nINIT" },
        { "bash", "PROMPT\n. /usr/share/bash-completion/bash_completion\nINIT" },
        { "zsh", "PROMPT\nINIT" },
        { "zsh", $"PROMPT\n{Compinit}\nINIT" },
        { "zsh", $"PROMPT\nINIT\n{Compinit}" },
        { "fish", "PROMPT\nINIT" },
        { "pwsh", "PROMPT\nINIT" },
    };

    [Theory]
    [EachShell(Feature.Tab)]
    public void Tab_completes_a_visited_directory(string kind)
    {
        var place = Box.Dir(TestShell.Of(kind).Has(Feature.TabWithSpaces) ? "w/my notes" : "w/notes");
        Box.Visit(place);
        using var sh = new Tmux(Box, kind);
        sh.Type("j note");
        sh.Press("Tab");
        sh.WaitFor("notes");
        if (sh.Dialect.TabOpensMenu)
            sh.Press("Enter");
        sh.Enter();
        Assert.Equal(place, sh.Cwd);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void Tab_completes_places_bookmarks_and_commands(string kind, string rc)
    {
        Box.Visit("p/my network", "p/shop/api", "p/blog/api");
        Box.Bm("add", "docs", Box.Dir("p/documents")).Ok();
        var below = Box.Dir("p/documents/sub folder");
        using var sh = new Tmux(Box, kind, rc);
        string Complete(string typed, string shown)
        {
            sh.Type(typed + "\t");
            sh.WaitFor(() => sh.LastLine.Contains(shown));
            var output = sh.Enter();
            return output == "" ? sh.Cwd : output;
        }

        Assert.Equal(Box.Home + "/p/my network", Complete("j etwor", "network"));
        Assert.Equal(Box.Home + "/p/shop/api", Complete("j shop ap", "shop/api"));
        Assert.Equal(Box.Home + "/p/documents", Complete("p do", "docs"));
        Assert.Equal(below, Complete("g docs/su", "folder"));
        Assert.Equal(Box.Home + "/p", Path.GetDirectoryName(Complete("j -u 2; j ~/p/../p/blo", "blog")));
        Assert.Equal(below, Complete("j docs/su", "folder"));
        Assert.Equal(below, Complete($"j ~/p/documents/sub{sh.Dialect.Escape} f", "folder"));
        Assert.Equal(Box.Home + "/p/documents", Complete("j -u docu", "documents"));
        Assert.Contains("\"pid\"", Complete("bm daemon status --js", "--json"));
        Assert.Contains("docs", Complete("bm list --sort rec", "recent"));
        Assert.Contains("here", Complete("bm hist", "history"));
        Assert.Contains("sub folder", Complete("bm where; echo su", "folder"));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void Several_matches_are_listed_in_rank_order_and_none_leaves_the_line(string kind, string rc)
    {
        Box.Visit(("p/network", 1), ("p/my-words", 5));
        Box.Bm("add", "work", Box.Dir("p/office")).Ok();
        Box.Dir("worms");
        using var sh = new Tmux(Box, kind, rc);
        Box.Kill();

        sh.Type("j qqq\t");
        if (kind == "pwsh")
            sh.WaitFor(() => Box.Daemons.Count == 1);
        sh.Type("z");
        sh.WaitFor("qqqz");
        Assert.Equal(Tmux.Prompt + " j qqqz", sh.Screen.Trim());

        sh.Enter();
        sh.Type("j wor\t");
        if (kind is "bash" or "pwsh")
            sh.Press("Tab");
        sh.WaitFor(() => new[] { "my-words", "network", "worms" }.All(sh.Screen.Contains));
        Assert.Matches(@"\bwork\b", sh.Screen);
        Assert.Equal(["work/", "~/p/my-words/", "worms/", "~/p/network/", " "], Box.Bm("complete", "bash", "jump", "j wor", "wor", "9").Lines);
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void Tab_reaches_folders_that_were_never_entered(string kind)
    {
        var components = Box.Dir("w/app/src/web/components");
        Box.Dir("w/app/.git");
        Box.Visit("w/blog");
        Box.Dir("w/blog/posts");
        using var sh = new Tmux(Box, kind, cwd: Box.Home + "/w/app");

        sh.Ok(sh.Complete("j compo"));
        Assert.Equal(components, sh.Cwd);
        Assert.EndsWith("/w/blog/posts/", sh.Complete("j blog/po"));
        Assert.EndsWith("/w/blog/posts/", sh.Complete("j blog po"));
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void A_second_Tab_goes_on_into_the_folder(string kind)
    {
        Box.Visit("far/resume");
        Box.Dir("far/resume/drafts");
        Box.Bm("add", "dl", Box.Home + "/far/resume").Ok();
        using var sh = new Tmux(Box, kind);
        Assert.EndsWith("/far/resume/drafts/", sh.Complete("j resu\t"));
        Assert.Equal("g dl/drafts/", sh.Complete("g d\t"));
        Assert.Equal("d dl", sh.Complete("d d\t"));
    }

    [Theory]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Tab_completes_a_bookmark_inside_another_command(string kind)
    {
        Box.Bm("add", "tax", "/usr").Ok();
        using var sh = new Tmux(Box, kind, kind == "zsh" ? $"PROMPT\n{Compinit}\nINIT" : "PROMPT\nINIT");
        Assert.Equal("cp a $(p tax/", sh.Complete("cp a $(p ta"));
    }

    [Fact]
    public void PowerShell_leaves_no_quote_open_and_offers_our_flags()
    {
        Array.ForEach(["Documents", "Downloads"], name => Box.Dir(name));
        using var sh = new Tmux(Box, "pwsh");
        string Offers(string line) => sh.Ok($"(TabExpansion2 '{line}' {line.Length}).CompletionMatches.CompletionText -join ' '");
        Assert.StartsWith("~/Documents/ ~/Downloads/", Offers("j ~/Do"));
        Assert.StartsWith("--up --root", Offers("j -"));
    }

    [Fact]
    public void Fish_keeps_the_completions_that_match_by_accent()
    {
        Box.Visit("w/Büro", "a/Résumé", "b/résumé old", "a/naïve", "b/naive");
        Box.Bm("add", "Café-1", Box.Dir("first")).Ok();
        Box.Bm("add", "Café-2", Box.Dir("second")).Ok();
        using var sh = new Tmux(Box, "fish");
        sh.Type("j buro\t");
        sh.WaitFor("/w/Büro");
        sh.JumpsOnEnter(to: Box.Home + "/w/Büro");
        Assert.Contains("Büro", sh.Ok("complete -C 'j buro'"));

        foreach (var (typed, one, other) in new[] { ("j resu", "a/Résumé", "b/résumé old"), ("g cafe", "~/first", "~/second"), ("j naiv", "naïve", "b/naive") })
        {
            sh.Type(typed + "\t");
            sh.WaitFor(() => sh.Screen.Contains(one) && sh.Screen.Contains(other));
            sh.Press("C-u");
            sh.WaitFor(() => sh.LastLine == Tmux.Prompt);
        }
    }

    [Theory]
    [InlineData("bash", "PROMPT\nINIT")]
    [InlineData("zsh", "PROMPT\nINIT")]
    [InlineData("zsh", $"PROMPT\n{Compinit}\nINIT")]
    public void Tab_quotes_for_an_open_dollar_quote(string kind, string rc)
    {
        Box.Visit("w/it's\there $HOME\\n");
        using var sh = new Tmux(Box, kind, rc);
        sh.Type("j $'here\t");
        sh.WaitFor(() => sh.LastLine.Contains("/w/"));
        sh.JumpsOnEnter(to: Box.Home + "/w/it's\there $HOME\\n");
    }

    [Fact]
    public void An_enter_typed_while_powershell_waits_for_completions_runs_the_line()
    {
        var slow = Box.Write("slow", "#!/bin/sh\n: >~/asked\nread -r _ <~/gate\n");
        Box.Bash("chmod +x slow; mkfifo gate").Ok();
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nINIT\n$global:__bm_exe = '{slow}'");
        sh.Type("bm --version\t");
        sh.WaitFor(() => File.Exists(Box.Home + "/asked"));
        sh.Press("Enter");
        Box.Bash("echo >gate").Ok();
        sh.WaitForPrompt(1);
        Assert.Contains("bm " + Protocol.Release.Version, sh.Screen);
    }

    [Theory]
    [EachShell(Feature.Main)]
    public void What_tab_inserts_runs(string kind)
    {
        Box.Visit([.. Awkward.Names.Select(n => "w/" + n.Name)]);
        using var sh = new Tmux(Box, kind, kind == "zsh" ? $"PROMPT\n{Compinit}\nINIT" : "PROMPT\nINIT");
        foreach (var (key, name) in Awkward.For(kind))
        {
            sh.Type($"j {key}\t");
            sh.WaitFor(() => sh.LastLine.Contains("/w/"));
            sh.JumpsOnEnter(to: $"{Box.Home}/w/{name}");
        }

        Assert.Empty(Directory.GetFiles(Box.Home, "x", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("bash", "PROMPT\nINIT")]
    [InlineData("zsh", "PROMPT\nINIT")]
    [InlineData("zsh", $"PROMPT\n{Compinit}\nINIT")]
    public void Tab_works_inside_quotes_and_after_a_colon(string kind, string rc)
    {
        var (spaced, colon) = (Box.Dir("my $docs"), Box.Dir("a:bcd"));
        using var sh = new Tmux(Box, kind, rc);
        foreach (var (typed, shown, place) in new[] { ("j \"my \t", "docs", spaced), ("j 'my \t", "docs", spaced), ("j a:b\t", "bcd", colon) })
        {
            sh.Cd(Box.Home);
            sh.Type(typed);
            sh.WaitFor(() => sh.LastLine.Contains(shown));
            sh.JumpsOnEnter(to: place);
        }

        Box.Visit("far/field notes");
        sh.Type("j \"field n\t");
        sh.WaitFor(() => sh.LastLine.Contains("notes"));
        sh.JumpsOnEnter(to: Box.Home + "/far/field notes");
    }
}
