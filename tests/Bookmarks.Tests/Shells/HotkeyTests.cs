namespace Bookmarks.Tests.Shells;

public class HotkeyTests : Sandboxed
{
    [Theory]
    [EachShell(Feature.Hotkey)]
    public void The_hotkey_jumps_from_an_empty_line_and_inserts_into_another(string kind)
    {
        Box.Visit("w/it's $here");
        using var sh = new Tmux(Box, kind);
        sh.Type("cd ");
        PickFirstRow(sh);
        sh.WaitFor(() => sh.LastLine.Contains("cd ") && sh.LastLine.Contains("here"));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/it's $here", sh.Cwd);

        sh.Ok("j");
        PickFirstRow(sh);
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/it's $here");
    }

    [Theory]
    [InlineData("bash", """bind -x '"\ej": __bm_widget'""")]
    [InlineData("zsh", "bindkey '^[j' __bm_widget")]
    [InlineData("fish", @"bind \ej __bm_widget")]
    public void Without_a_key_of_ours_the_user_can_bind_the_widget(string kind, string binding)
    {
        Box.Visit("w/shop");
        using var sh = new Tmux(Box, kind, rc: "PROMPT\nINIT\n" + binding, flags: "--no-key");
        sh.Type("cd ");
        PickFirstRow(sh);
        sh.WaitFor(() => sh.LastLine.Contains("cd ") && sh.LastLine.Contains("shop"));
        sh.Enter();
        Assert.Equal(Box.Home + "/w/shop", sh.Cwd);
        Assert.DoesNotContain("__bm_", sh.Screen);
    }

    [Theory]
    [EachShell(Feature.Hotkey)]
    public void The_hotkey_starts_from_the_word_under_the_cursor_and_replaces_it(string kind)
    {
        Box.Visit("w/italy", "w/other");
        using var sh = new Tmux(Box, kind);
        sh.Type("echo 資🚀 'ita' end");
        sh.WaitFor("end");
        sh.Press([.. Enumerable.Repeat("Left", 6), "M-j"]);
        sh.WaitFor("> ~/w/italy");
        Assert.Matches("(?m)^> ita *$", sh.Screen);
        sh.Press("Escape");
        sh.WaitFor(() => sh.LastLine.EndsWith("echo 資🚀 'ita' end", StringComparison.Ordinal));

        sh.Press("M-j");
        sh.WaitFor("> ~/w/italy");
        sh.Press("Enter");
        sh.WaitFor("/w/italy end");
        sh.Type("/x");
        sh.WaitFor($"echo 資🚀 {Box.Home}/w/italy/x end");
    }

    [Theory]
    [InlineData("bash", "C-v C-j")]
    [InlineData("zsh", "M-Enter")]
    [InlineData("zsh", "\\ Enter")]
    [InlineData("fish", "M-Enter")]
    public void The_hotkey_keeps_the_earlier_lines_of_a_command(string kind, string lineBreak)
    {
        Box.Visit("w/italy");
        using var sh = new Tmux(Box, kind);
        sh.Type("touch first ");
        sh.Press(lineBreak.Split(' '));
        sh.Type("touch ita");
        sh.WaitFor("touch ita");
        PickFirstRow(sh);
        sh.WaitFor($"touch {Box.Home}/w/italy");
        sh.Type("/second");
        sh.Enter();
        Assert.True(File.Exists(Box.Home + "/first"));
        Assert.True(File.Exists(Box.Home + "/w/italy/second"));
    }

    [Theory]
    [InlineData("bash", "set -o vi\nINIT")]
    [InlineData("bash", "INIT\nset -o vi")]
    [InlineData("zsh", "bindkey -v\nINIT")]
    [InlineData("zsh", "INIT\nbindkey -v")]
    [InlineData("fish", "fish_vi_key_bindings\nINIT")]
    [InlineData("fish", "INIT\nfish_vi_key_bindings")]
    public void In_vi_mode_escape_then_j_is_a_motion_and_ctrl_g_opens_the_picker(string kind, string rc)
    {
        Box.Visit("w/alpha");
        using var sh = new Tmux(Box, kind, "PROMPT\n" + rc);

        // With no pause at all, which is what tmux makes of a short one.
        sh.Press("Escape", "j", "S");
        Assert.Equal("typed", sh.Ok("echo typed"));
        Assert.Contains("ctrl-g opens the picker", sh.Ok("bm doctor"));
        PickAlpha(sh, () => sh.Press("C-g"));
    }

    [Theory]
    [InlineData("bash", "bind '\"\\ej\": \"mine\"'")]
    [InlineData("bash", "mine() { READLINE_LINE=mine; }; bind -x '\"\\ej\": mine'")]
    [InlineData("zsh", "bindkey -s '\\ej' mine")]
    [InlineData("fish", "bind \\ej 'commandline -i mine'")]
    public void The_users_binding_stays_unless_that_key_was_asked_for(string kind, string binding)
    {
        Box.Visit("w/alpha");
        using (var sh = new Tmux(Box, kind, $"PROMPT\n{binding}\nINIT", columns: 200))
        {
            Assert.Matches("key +alt-j keeps the binding that it had.*--key alt-j", sh.Ok("bm doctor"));
            Assert.DoesNotContain("Alt-J", sh.Ok("bm --help | head -12"));
            sh.Press("M-j");
            sh.WaitFor(() => sh.LastLine == Tmux.Prompt + " mine");
        }

        using var asked = new Tmux(Box, kind, $"PROMPT\n{binding}\nINIT", "--key alt-j");
        PickAlpha(asked, () => asked.Press("M-j"));
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void On_macOS_the_character_of_option_j_opens_the_picker(string kind)
    {
        Box.Visit("w/alpha");
        var shim = Box.Write("shim", new Shim(Shell.Named(kind), ShimOptions.Default with { Executable = "bm", HasOptionKey = true }).Text());
        using var sh = new Tmux(Box, kind, $"PROMPT\nsource {shim}");
        Assert.Equal("√é", sh.Ok("echo √é"));
        PickAlpha(sh, () => sh.Type("∆"));
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void The_key_may_be_a_character_a_function_key_or_ctrl_space(string kind)
    {
        Box.Visit("w/alpha");
        foreach (var (flag, key) in new[] { ("§", "§"), ("f2", "F2"), ("f5", "F5"), ("ctrl-space", "C-Space") })
        {
            using var sh = new Tmux(Box, kind, flags: "--key " + flag);
            Assert.Contains($"{flag} opens the picker", sh.Ok("bm doctor"));
            PickAlpha(sh, () => sh.Press(key));
        }
    }

    [Theory]
    [EachShell(Feature.MainUnix)]
    public void The_picker_leaves_no_stale_row_under_a_wrapped_line(string kind)
    {
        Box.Visit("w/alpha");
        using var sh = new Tmux(Box, kind, columns: 50, rows: 20);
        sh.Ok("echo above");
        var line = "echo " + new string('x', 100);
        string Rows() => sh.Screen.Replace("\n", "").Replace(" ", "");
        var expected = $"{Tmux.Prompt}echoaboveabove{Tmux.Prompt}{line}".Replace(" ", "");

        sh.Type(line + " ");
        foreach (var move in new[] { "C-a", "C-e" })
        {
            sh.Press(move, "M-j");
            sh.WaitFor(Picking.Hints);
            sh.Press("Escape");
            sh.WaitFor(() => Rows() == expected);
        }

        sh.Press("M-j");
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => Rows().TrimEnd('/') == $"{expected}{Box.Home}/w/alpha");
    }

    private static void PickFirstRow(Tmux sh)
    {
        sh.Press("M-j");
        sh.WaitFor("1/");
        sh.Press("Enter");
    }

    private void PickAlpha(Tmux sh, Action open)
    {
        open();
        sh.Choose("alp", "~/w/alpha");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha" && sh.LastLine == Tmux.Prompt);
    }
}
