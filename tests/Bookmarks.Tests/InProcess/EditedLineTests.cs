using Bookmarks.Cli;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>What the hotkey does to a command line. In these lines, ‸ is the cursor.</summary>
public class EditedLineTests
{
    [Theory]
    [InlineData("bash", "cp a ita‸", "ita", "cp a /new‸")]
    [InlineData("bash", "cp i‸ta b", "ita", "cp /new‸ b")]
    [InlineData("bash", "cp ‸ita b", "ita", "cp /new‸ b")]
    [InlineData("bash", "cp ‸ b", "", "cp /new‸ b")]
    [InlineData("bash", @"cp my\ do‸", "my do", "cp /new‸")]
    [InlineData("bash", "cp 'my ‸do' b", "my do", "cp /new‸ b")]
    [InlineData("bash", "cp \"my do‸ b", "my do", "cp /new‸ b")]
    [InlineData("bash", "cp ~/wo‸", "~/wo", "cp /new‸")]
    [InlineData("bash", "cp ./wo‸", ". wo", "cp /new‸")]
    [InlineData("bash", "cp \"$HOME/wo\"‸", "wo", "cp /new‸")]
    [InlineData("bash", "tar --directory=ita‸", "ita", "tar --directory=/new‸")]
    [InlineData("bash", "tar --dir‸ectory=ita", "ita", "tar --directory=/new‸")]
    [InlineData("bash", "OUT=‸ make", "", "OUT=/new‸ make")]
    [InlineData("bash", "ls 2>ita‸;ls", "ita", "ls 2>/new‸;ls")]
    [InlineData("bash", "echo $(ls ita‸)", "ita", "echo $(ls /new‸)")]
    [InlineData("bash", "cp -r‸", "", "cp -r /new‸")]
    [InlineData("bash", "cp *.t‸xt", "", "cp *.txt /new‸")]
    [InlineData("zsh", "cp 資料 \\\n会‸議\nls\n", "会議", "cp 資料 \\\n/new‸\nls\n")]
    [InlineData("zsh", "echo 'one\ntwo ‸'", "", "echo 'one\ntwo /new‸'")]
    [InlineData("fish", @"cp 'it\'s‸'", "it's", "cp /new‸")]
    [InlineData("nushell", "cp `my do`‸", "my do", "cp /new‸")]
    [InlineData("powershell", "cp 'it''s'‸", "it's", "cp /new‸")]
    public void The_word_under_the_cursor_is_the_query_and_the_choice_replaces_it(string shell, string typed, string query, string expected)
    {
        var line = new EditedLine(Shell.Named(shell), typed.Replace("‸", ""), typed.Split('‸')[0], word => "/nowhere/" + word);
        var fields = line.Answer("/new").Split('\x1f');
        Assert.Equal((query, expected), (line.Query, fields[0].Insert(fields[1].Length, "‸")));
    }

    [Theory]
    [InlineData("cp a", "mv")]
    [InlineData("cp \u001f", "cp")]
    public void A_line_that_cannot_be_answered_is_refused(string line, string beforeCursor) =>
        Assert.ThrowsAny<BookmarksException>(() => new EditedLine(Shell.Bash, line, beforeCursor, word => "/nowhere/" + word));

    [Theory]
    [InlineData("rm -r ~/docs/report.pdf", "docs", "rm -r ~/docs/report.pdf")]
    [InlineData("rm -r ~/docs/report.pdf", "other", "rm -r ~/other/report.pdf")]
    [InlineData("rm -r mark/report.pdf", "docs", "rm -r ~/docs/report.pdf")]
    [InlineData("rm -r tax/report.pdf", "docs", "rm -r ~/docs/report.pdf")]
    [InlineData("cp a tax/new.pdf", "docs", "cp a ~/docs/new.pdf")]
    [InlineData("wc tax/REP", "docs", "wc ~/docs/REP")]
    [InlineData("rm -r mark/rep", "docs", "rm -r ~/docs")]
    public void The_name_of_a_file_stays(string typed, string choice, string expected)
    {
        using var home = new Scratch();
        home.Write("docs/report.pdf", "");
        var answer = new EditedLine(Shell.Bash, typed, typed, word => word.Replace("~", home.Root).Replace("tax", home.Root + "/docs")).Answer(home.Dir(choice));
        Assert.Equal(expected, answer.Split('\x1f')[0].Replace(home.Root, "~"));
    }
}
