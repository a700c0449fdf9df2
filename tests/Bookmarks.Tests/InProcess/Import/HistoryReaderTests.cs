using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Import;

public class HistoryReaderTests : Importing
{
    [Theory]
    [InlineData("bash-history", "#1700000000\ncd ~/a\\ b && ls\nbuiltin cd -- 日; cd -\ncd sub\ncd \"$HOME/a b\"\ncd $(touch x)\ncd /nowhere\n")]
    [InlineData("zsh-history", ": 1700000000:0;cd ~/a\\ b\n: 1700000001:2;echo one\\\ncd <meta>\ncd $OTHER\ncd sub\npushd ~/'a b'\n")]
    [InlineData("fish-history", "- cmd: cd ~/a\\\\ b\n  when: 1700000000\n  paths:\n    - x\n- cmd: echo\\ncd 日\n  when: 1700000060\n- cmd: ~/a\\\\ b/\n")]
    [InlineData("powershell-history", "Set-Location -LiteralPath '<home>/a b'\r\nif ($one) {`\n  SL 日`\n}\r\ncd ~/a` b\r\n")]
    public void Each_shell_history_gives_the_targets_that_can_be_told(string source, string text)
    {
        Scratch.Dir("a b/日/sub");
        var metafied = RawText.Decode([0xE6, 0x83, 0xB7, 0xA5]);
        Assert.Equal("~/a b×2, ~/a b/日×1", Visits(Read(source, RawText.Encode(text.Replace("<home>", Home).Replace("<meta>", metafied)))));
    }

    [Theory]
    [InlineData("cd /usr\ncd Documents/shop", "/usr×1, ~/Documents/shop×1")]
    [InlineData("cd Documents\ncd shop", "~/Documents×1, ~/Documents/shop×1")]
    [InlineData("z elsewhere\ncd ./Documents", "~/Documents×1")]
    [InlineData("cd /usr\ncd bin", "/usr×1, /usr/bin×1")]
    [InlineData("cd ..\ncd -\ncd .\ncd ../..", "")]
    public void A_relative_target_is_tried_below_the_last_place_and_then_below_home(string text, string expected)
    {
        Scratch.Dir("Documents/shop");
        Scratch.Dir("bin");
        Assert.Equal(expected, Visits(Read("bash-history", text)));
    }

    [Theory]
    [InlineData("20.0\t")]
    [InlineData("20.0\t  ")]
    [InlineData("20.0")]
    public void An_autojump_weight_without_a_path_is_reported(string line)
    {
        var result = Read("autojump", $"{line}\n10\t/srv/app\n");
        Assert.Equal("/srv/app×1", Visits(result));
        Assert.StartsWith("skipped ~/input, line 1: ", Assert.Single(result.Remarks()));
    }

    [Fact]
    public void Fasd_gives_only_what_is_a_directory_now()
    {
        var result = Read("fasd", "/usr|2|1\n/etc/passwd|9|1\n<home>/gone.txt|9|1\n<home>/gone|9|1\n");
        Assert.Equal("/usr×2", Visits(result));
        Assert.Equal(["left out of ~/input: 2 paths no longer there"], result.Remarks());
    }

    [Fact]
    public void A_path_of_z_may_hold_the_separator() => Assert.Equal("/srv/in|out×1", Visits(Read("z", "/srv/in|out|1|1700007200\n")));

    [Theory]
    [InlineData("z", "/Users/ann/shop|1|1", "/Users/ann")]
    [InlineData("z", "/home/no-such-ann/other|1|1", "/home/no-such-ann")]
    [InlineData("z", "/mnt/c/Users/Ann Lee/shop|1|1", @"/mnt/c/Users/Ann\ Lee")]
    [InlineData("fasd", "/Users/ann/shop|1|1", "/Users/ann")]
    [InlineData("wd", "shop:/var/home/ann/shop", "/var/home/ann")]
    [InlineData("bookmarks", "bookmarks-export\t1\nbookmark\ta\t/Users/ann/shop\t1\t-\nend", "/Users/ann")]
    public void Another_home_is_noticed_with_the_command_that_mends_it(string source, string text, string other)
    {
        Scratch.Dir("shop");
        Assert.EndsWith($"bm mv {other} ~", Assert.Single(Read(source, text).Remarks()));
    }

    [Theory]
    [InlineData("/srv/gone/shop")]
    [InlineData("/srv/site/pages/home/banner/images")]
    [InlineData("/Users/Shared/shop")]
    [InlineData("<home>/src/home/page/shop")]
    public void A_dead_path_elsewhere_is_not_taken_for_one(string path)
    {
        Scratch.Dir("shop");
        Assert.Empty(Read("z", path + "|1|1").Remarks());
    }

    [Fact]
    public void A_home_that_is_on_this_machine_is_not_foreign()
    {
        using var elsewhere = new Scratch();
        Scratch.Dir("shop");
        Assert.Empty(Read("z", elsewhere.Dir("home/bob/shop") + "|1|1").Remarks());
    }
}
