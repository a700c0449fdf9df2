using System.Text;
using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>How a question looks, and what each key does to it.</summary>
public class QuestionLayoutTests
{
    private const string Home = "/home/me";
    private const long Now = 1_800_000_000;
    private const string Up = "\e[A";
    private const string Down = "\e[B";

    private static readonly Question Shops = Ask("Which shop?", [Home + "/w/shop", Home + "/Été/shop"], [Now - (3 * 86_400), JumpResult.NeverVisited]);
    private static readonly Question Many = Ask("Which?", [.. Enumerable.Range(1, 20).Select(n => $"/srv/{n}")]);

    [Fact]
    public void A_question_numbers_its_rows_shows_their_ages_and_selects_the_best() => Assert.Equal(
        [
            "Which shop?",
            "> 1 ~/w/shop    3d ago",
            "  2 ~/Été/shop  never visited",
            "  enter go  esc cancel  tab search  1/2",
        ],
        Draw(Shops).Lines);

    [Fact]
    public void Five_of_nine_choices_show_at_a_time_and_scroll() => Assert.Equal(
        ["  5 /srv/5", "  6 /srv/6", "  7 /srv/7", "  8 /srv/8", "> 9 /srv/9"],
        Draw(Many, typed: string.Concat(Enumerable.Repeat(Down, 12))).Lines.ToArray()[1..^1].Select(line => line.TrimEnd()));

    [Fact]
    public void News_that_is_too_long_keeps_its_start_and_its_end()
    {
        var lines = Draw(Shops with { Text = $"The folder ~/{new string('x', 200)} is gone" }, columns: 20).Lines;
        Assert.Equal("The folder", lines[0]);
        Assert.EndsWith("xxx is gone", lines[3]);
    }

    [Fact]
    public void A_long_path_leaves_room_for_the_label()
    {
        const string Path = "/srv/a-long-folder-name/and-another/shop";
        Assert.Matches("^> 1 /srv/.*….*/shop  here$", Draw(new Question("Which?", [new Choice(Path, Path, Choice.HereLabel)]), columns: 28).Lines[1]);
    }

    [Fact]
    public void A_short_terminal_keeps_the_question_and_the_best_choice() =>
        Assert.Equal(["Which shop?", "> 1 ~/w/shop    3d ago"], Draw(Shops, rows: 3).Lines);

    [Fact]
    public void The_text_and_the_names_are_escaped() =>
        Assert.Equal([@"a\x1b[2J is gone", @"> 1 /srv/odd\n  "], Draw(Ask("a\e[2J is gone", ["/srv/odd\n"])).Lines.ToArray()[..2]);

    [Theory]
    [InlineData("\r", 0)]
    [InlineData(Down + "\r", 1)]
    [InlineData(Down + Up + "\r", 0)]
    [InlineData("2", 1)]
    [InlineData("2\r", 1)]
    [InlineData("ls\r\r", 0)]
    [InlineData("ls" + Down + "\r", 1)]
    public void A_deliberate_key_chooses(string typed, int row)
    {
        var state = After(Shops, typed);
        Assert.Equal((Reply.Chosen, row), (state.Reply, state.Selected));
    }

    [Theory]
    [InlineData("", "ls\r")]
    [InlineData("", "shop\r")]
    [InlineData("", "ls -1\r")]
    [InlineData("", "2to3 x\r")]
    [InlineData("", "3\r")]
    [InlineData("", "make te\t\r")]
    [InlineData("", Up + "\r")]
    [InlineData("", Up + Up + "\r")]
    [InlineData("", "\e[200~1\n\e[201~\r")]
    [InlineData("\r", "")]
    [InlineData("1", "")]
    [InlineData("ls", "\r")]
    [InlineData("ls\rpwd\r", "")]
    public void Nothing_that_was_typed_for_the_shell_chooses(string beforeDrawing, string typed) =>
        Assert.Equal(Reply.None, After(Shops, typed, beforeDrawing).Reply);

    [Fact]
    public void Text_is_shown_as_not_run() => Assert.StartsWith("  not run: 2to3 x  enter go", Draw(Shops, typed: "2to3 x\r").Lines[^1]);

    [Fact]
    public void Tab_opens_the_picker_and_Ctrl_C_differs_from_other_ways_to_cancel() => Assert.Equal(
        [Reply.OpenPicker, Reply.Interrupted, Reply.Cancelled],
        new[] { "\t", "ls\u0003", "\u0007" }.Select(typed => After(Shops, typed).Reply));

    [Fact]
    public void No_line_is_ever_wider_or_taller_than_the_terminal() => Seeded.Check(1000, random =>
    {
        string Text(int most) => random.Text(["s", "資", "\u0301", " ", "🚀", "\e"], 1, most);
        List<string> choices = [.. Enumerable.Range(0, random.Next(1, 21)).Select(_ => "/" + Text(60))];
        var (columns, rows) = (random.Next(5, 160), random.Next(3, 30));
        var question = Ask("s" + Text(150), choices, choices.ConvertAll(_ => JumpResult.NeverVisited));
        var frame = Draw(question, columns, rows, typed: random.Text(["s", "資", Down], 0, 4));
        Assert.InRange(frame.Lines.Count, 2, rows - 1);
        Assert.All(frame.Lines, line => Assert.InRange(Cells.Width(line), 0, columns - 1));
    });

    private static Question Ask(string text, List<string> choices, List<long>? lastVisits = null) =>
        Question.Of(new JumpResult(Path: null, Because: text, Choices: choices) { LastVisits = lastVisits }, Home, Now);

    private static QuestionState After(Question question, string typed, string beforeDrawing = "")
    {
        var state = new QuestionState(question.Choices.Count);
        var decoder = new KeyDecoder();
        foreach (var text in new[] { beforeDrawing, typed })
        {
            foreach (var key in Encoding.UTF8.GetBytes(text).Select(decoder.Feed).OfType<Key>().TakeWhile(_ => !state.IsDone))
                state.Handle(key, pageRows: 5);
            state.MarkDrawn();
        }

        state.HandlePause();
        return state;
    }

    private static Frame Draw(Question question, int columns = 80, int rows = 24, string typed = "") =>
        new QuestionView(question, new Query([]), new Style(Colour: false)).Draw(After(question, typed), columns, rows);
}
