using System.Text;
using Bookmarks.Cli;

namespace Bookmarks.Tests.InProcess;

public class QuestionLayoutTests
{
    private const string Home = "/home/me";

    private static readonly Question Shops = new("another place has this name", [Home + "/w/shop", Home + "/Été/shop"], Home + "/w/shop", Home);
    private static readonly Question Twenty = new("many", [.. Enumerable.Range(1, 20).Select(n => $"/srv/{n}")], null, Home);

    [Fact]
    public void A_question_shows_its_reason_selects_the_best_choice_and_marks_here() => Assert.Equal(
        [
            "> ",
            "  another place has this name",
            "> ~/w/shop  here",
            "  ~/Été/shop",
            "  enter go  esc cancel  type to narrow  1/2",
        ],
        Draw(Shops).Lines);

    [Fact]
    public void Five_choices_show_at_a_time_and_scroll() =>
        Assert.Equal(["  /srv/3", "  /srv/4", "  /srv/5", "  /srv/6", "> /srv/7"], Draw(Twenty, typed: new string('\u000e', 6)).Lines.ToArray()[2..^1]);

    [Fact]
    public void A_narrow_terminal_wraps_the_reason() =>
        Assert.Equal(["  another place", "  has this name"], Draw(Shops, columns: 18).Lines.ToArray()[1..3]);

    [Fact]
    public void A_reason_that_is_too_long_keeps_its_start_and_its_end()
    {
        var lines = Draw(Shops with { Reason = $"the usual one, ~/{new string('x', 200)}, is gone" }, columns: 20).Lines;
        Assert.Equal("  the usual one,", lines[1]);
        Assert.Equal("  …xxxxxxx, is gone", lines[4]);
    }

    [Fact]
    public void A_long_path_leaves_room_for_the_mark()
    {
        const string Path = "/srv/a-long-folder-name/and-another/shop";
        Assert.Equal("> /srv/a…another/shop  here", Draw(new Question("why", [Path], Path, Home), columns: 28).Lines[2]);
    }

    [Fact]
    public void A_short_terminal_keeps_the_reason_and_the_best_choice() =>
        Assert.Equal(["> ", "  another place has this name", "> ~/w/shop  here"], Draw(Shops, rows: 4).Lines);

    [Fact]
    public void The_reason_and_the_names_are_escaped() =>
        Assert.Equal([@"  a\x1b[2J is gone", @"> /srv/odd\n"], Draw(new Question("a\e[2J is gone", ["/srv/odd\n"], null, Home)).Lines.ToArray()[1..3]);

    [Theory]
    [InlineData("ETE", "/Été/shop")]
    [InlineData("shop été", "/Été/shop")]
    [InlineData("~/w", "/w/shop")]
    [InlineData("hop", "/w/shop", "/Été/shop")]
    [InlineData("wsp")]
    [InlineData("home")]
    public void Typing_keeps_the_choices_that_show_every_word(string typed, params string[] kept) =>
        Assert.Equal(kept.Select(path => Home + path), After(Shops, typed).Rows.Select(row => row.Path));

    [Fact]
    public void Enter_does_nothing_while_no_choice_is_left()
    {
        Assert.False(After(Shops, "qqq\r").IsDone);
        Assert.Equal("  no match", Draw(Shops, typed: "qqq").Lines[2]);
    }

    [Theory]
    [InlineData("\t")]
    [InlineData("\u0013")]
    [InlineData("\u0018")]
    public void The_keys_that_browse_bookmark_and_forget_do_nothing(string key)
    {
        var state = After(Shops, key);
        Assert.Equal((null, null, 2), (state.Folder, state.Message, state.Rows.Count));
    }

    [Fact]
    public void No_line_is_ever_wider_or_taller_than_the_terminal() => Seeded.Check(1000, random =>
    {
        string Text(int most) => random.Text(["s", "資", "\u0301", " ", "🚀", "\e"], 1, most);
        List<string> choices = [.. Enumerable.Range(0, random.Next(1, 21)).Select(_ => "/" + Text(60))];
        var (columns, rows) = (random.Next(5, 160), random.Next(3, 30));
        var frame = Draw(new Question(Text(150), choices, choices[0], Home), columns, rows, typed: random.Text(["s", "資", "\u000e"], 0, 4));
        Assert.InRange(frame.Lines.Count, 2, rows - 1);
        Assert.All(frame.Lines, line => Assert.InRange(Cells.Width(line), 0, columns - 1));
    });

    private static PickerState After(Question question, string typed)
    {
        var (state, decoder) = (new PickerState(question.Narrow, actions: null, text: ""), new KeyDecoder());
        foreach (var key in Encoding.UTF8.GetBytes(typed).Select(decoder.Feed).OfType<Key>())
            state.Handle(key, pageRows: 5);
        return state;
    }

    private static Frame Draw(Question question, int columns = 80, int rows = 24, string typed = "") =>
        new QuestionView(question, new Style(Colour: false)).Draw(After(question, typed), columns, rows);
}
