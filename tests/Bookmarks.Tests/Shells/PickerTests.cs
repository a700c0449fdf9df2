namespace Bookmarks.Tests.Shells;

public class PickerTests : Sandboxed
{
    [Theory]
    [InlineData("bash", "", "", "M-j")]
    [InlineData("bash", "set -o vi", "--key ctrl-g", "C-g")]
    [InlineData("zsh", "bindkey -e", "", "M-j")]
    [InlineData("zsh", "bindkey -v", "--key ctrl-g", "C-g")]
    [InlineData("fish", "", "", "M-j")]
    [InlineData("fish", "fish_vi_key_bindings", "--key ctrl-g", "C-g")]
    [InlineData("pwsh", "", "", "M-j")]
    [InlineData("pwsh", "Set-PSReadLineOption -EditMode Vi", "--key ctrl-g", "C-g")]
    public void The_hotkey_keeps_the_screen_and_the_line_in_emacs_and_vi_mode(string kind, string mode, string flags, string key)
    {
        Box.Visit("w/alpha", "w/it's here");
        Box.Write("notes.txt", "");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{mode}\nINIT", flags);
        sh.Ok("echo above");

        sh.Type("cp notes.txt ");
        sh.WaitFor("notes.txt");
        sh.Press(key);
        sh.WaitFor(Picking.Hints);
        Assert.Matches("above\nready> cp notes.txt *\n>", sh.Screen);
        sh.Press("Escape");
        sh.WaitFor(() => sh.LastLine == "ready> cp notes.txt");
        sh.Press(key);
        sh.Choose("here", "~/w/it's here");
        sh.WaitFor(() => sh.LastLine.StartsWith("ready> cp notes.txt", StringComparison.Ordinal) && sh.LastLine.Contains("here"));
        Assert.Equal("", sh.Enter());
        Assert.True(File.Exists(Box.Home + "/w/it's here/notes.txt"));

        sh.Press(key);
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
        Assert.Contains("above", sh.Screen);
        Assert.Equal(2, Box.Visits()[Box.Home + "/w/alpha"]);
    }

    [Theory]
    [InlineData("bash", "PS1=$'top\\n'$PS1; bm_after_jump() { seq 3; }")]
    [InlineData("zsh", "PS1=$'top\\n'$PS1; bm_after_jump() { seq 3; }")]
    [InlineData("fish", "functions -c fish_prompt last_row; function fish_prompt; echo top; last_row; end; function bm_after_jump; seq 3; end")]
    [InlineData("pwsh", "$global:row = $function:prompt; function global:prompt { \"top`n\" + (& $row) }; function global:bm_after_jump { 1..3 }")]
    public void A_prompt_of_two_lines_is_drawn_below_what_the_jump_prints(string kind, string setup)
    {
        Box.Visit("w/alpha");
        using var sh = new Tmux(Box, kind, $"PROMPT\n{setup}\nINIT");
        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
        Assert.Matches("\n1 *\n2 *\n3 *\n(ready> *\n)?top *\nready>$", sh.Screen);
    }

    [Theory]
    [EachShell]
    public void Ji_reaches_awkward_names_and_cancelling_changes_nothing(string kind)
    {
        Box.Visit([.. Awkward.Names.Select(n => "w/" + n.Name)]);
        using var sh = new Tmux(Box, kind, flags: "--no-key");
        foreach (var (key, name) in Awkward.For(kind))
        {
            sh.OpenPicker("ji " + key);
            sh.JumpsOnEnter(to: $"{Box.Home}/w/{name}");
            Assert.Equal(0, sh.Status);
        }

        var cwd = sh.Cwd;
        foreach (var key in new[] { "Escape", "C-c" })
        {
            sh.OpenPicker("ji");
            sh.Cancel(key);
            Assert.Equal((130, cwd), (sh.Status, sh.Cwd));
        }
    }

    [Fact]
    public void Keys_move_browse_bookmark_and_forget()
    {
        Box.Visit(("w/one", 9), ("w/two", 4), ("w/three", 1));
        var inner = Box.Dir("w/two/inner");
        Box.Write("w/two/readme.md", "");
        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker("ji");
        (string Key, string Row)[] presses =
        [
            ("Down", "two"), ("C-n", "three"), ("C-k", "two"), ("Up", "one"),
            ("NPage", "three"), ("PPage", "one"), ("C-j", "two"), ("C-p", "one"),
        ];
        foreach (var (key, row) in presses)
        {
            sh.Press(key);
            sh.WaitFor($"> ~/w/{row} ");
        }

        sh.Press("C-x");
        sh.WaitFor("shift-Y forgets one");
        sh.Press("Y");
        sh.WaitFor("forgot ~/w/one");
        sh.Press("C-s");
        sh.WaitFor("saved two");
        sh.WaitFor("readme.md");
        sh.Press("Tab");
        sh.WaitFor("> two  . (this folder)");
        sh.Press("Down");
        sh.Enter();
        Assert.Equal(inner, sh.Cwd);
        Assert.Equal(["two"], Box.Bookmarks().Keys);
        Assert.DoesNotContain(Box.Home + "/w/one", Box.Visits().Keys);
    }

    [Fact]
    public void A_choice_teaches_the_query_even_with_every_stream_piped()
    {
        Box.Visit(("a/kernel", 20), ("b/kernel", 2));
        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker("echo | bm pick kernel 2>&1 | cat");
        sh.Press("Down");
        sh.WaitFor("> ~/b/kernel");
        Assert.Equal(Box.Home + "/b/kernel", sh.Enter());
        Box.Kill();
        Assert.Equal(Box.Home + "/b/kernel", Box.Bm("query", "kernel").Ok());
    }

    [Fact]
    public void The_picker_survives_a_paste_a_resize_and_a_tiny_window_without_colour()
    {
        Box.Visit("w/some/rather/long/path/to/the/target", "w/other");
        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker("NO_COLOR=1 ji");
        sh.Control("set-buffer", "path\ntarget\n").Ok();
        sh.Control("paste-buffer", "-p").Ok();
        sh.WaitFor("> path target");
        Assert.DoesNotContain("\e[", sh.Control("capture-pane", "-p", "-e").Out);
        sh.Control("resize-window", "-x", "20", "-y", "5").Ok();
        sh.WaitFor(() => System.Text.RegularExpressions.Regex.IsMatch(sh.Control("capture-pane", "-p").Out, @"(?m)^> ~\S*…\S*target *$"));
        sh.Enter();
        Assert.EndsWith("target", sh.Cwd);
    }

    [Theory]
    [InlineData("ji\r")]
    [InlineData("ls \ej")]
    public void Resizing_leaves_no_stale_rows(string keys)
    {
        Box.Visit([.. Enumerable.Range(0, 12).Select(number => $"w/some/rather/long/path/to/place{number}")]);
        using var sh = new Tmux(Box, "bash", rows: 24);
        sh.Ok("seq 30");
        sh.Type(keys);
        foreach (var (columns, rows) in new[] { (120, 24), (60, 24), (100, 10), (55, 30), (120, 24) })
        {
            sh.Control("resize-window", "-x", $"{columns}", "-y", $"{rows}").Ok();
            sh.WaitFor(() => sh.Screen.Split('\n').Count(line => line.Contains("place")) == Cli.PickerView.PageRows(rows)
                && sh.Screen.Split('\n').All(line => line.TrimEnd().Length < columns) && sh.Screen.Contains('│') == (columns >= 80));
        }

        sh.Press("Escape");
        sh.WaitFor(() => !sh.Screen.Contains(Picking.Hints));
        Assert.DoesNotContain("place", sh.Control("capture-pane", "-p", "-S", "-").Out);
    }

    [Fact]
    public void The_hotkey_on_a_file_below_a_bookmark_gives_its_path_and_the_list_fits_the_terminal()
    {
        var file = Box.Write(new string('x', 100) + "/taxes/2025.pdf", "");
        Box.Bm("add", "tax", Path.GetDirectoryName(file)!).Ok();
        using var sh = new Tmux(Box, "bash", columns: 80);
        Assert.Matches("^1  tax  ~/x+…x+/taxes$", sh.Ok("l"));
        sh.Type("rm tax/2025.pdf\ej");
        sh.WaitFor(Picking.Hints);
        sh.Press("Enter");
        sh.WaitFor("/taxes/2025.pdf");
        sh.Enter();
        Assert.False(File.Exists(file));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    public void A_signal_leaves_the_terminal_as_it_was(string signal)
    {
        Box.Visit("w/one");
        Box.Write("pick", "trap : INT QUIT; stty -g >before; sh -c 'echo $$ >pid; exec bm pick'; stty -g >after");
        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker("sh pick");
        var prompts = sh.Prompts;
        Machine.Signal(int.Parse(File.ReadAllText(Box.Home + "/pid")), signal);
        sh.WaitForPrompt(prompts);
        Assert.Equal(File.ReadAllText(Box.Home + "/before"), File.ReadAllText(Box.Home + "/after"));
        Assert.DoesNotContain(Picking.Hints, sh.Screen);
    }

    [Fact]
    public void Without_a_terminal_the_picker_says_so() => Box.Run("setsid", "--wait", "bm", "pick").Fails(1, "needs a terminal");
}
