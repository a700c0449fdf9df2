using System.Text;
using Bookmarks.Cli;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

public class PickerLayoutTests
{
    private const long Now = 1_000_000;

    private static readonly Place[] Places =
    [
        new("/home/me/work/shop", 9, 0, Now - 120, "shop", "the till"),
        new("/home/me/資料/会議/a-long-folder-name/and-another/議事録", 1, 0, Now - 90_000),
        new("/srv/odd\e[2J\n", 1, 0),
    ];

    [Fact]
    public void Rows_line_up_by_cells_and_are_shortened_in_the_middle() => Assert.Equal(
        [
            "> ",
            "> shop  ~/work/shop  the till            2m",
            "        ~/資料/会…e/and-another/議事録   1d",
            @"        /srv/odd\x1b[2J\n",
            "  enter go  esc quit  ? keys  ^R rename",
        ],
        Draw(State(""), 44, 6).Lines);

    [Fact]
    public void Matched_letters_are_highlighted() => Assert.Contains("\e[1;33m議事\e[0m", Draw(State("議事"), 80, 24, colour: true).Lines[2]);

    [Fact]
    public void No_line_is_ever_wider_or_taller_than_the_terminal() => Seeded.Check(1000, random =>
    {
        var (state, columns, rows) = (State(""), random.Next(5, 160), random.Next(3, 30));
        var kinds = Enum.GetValues<KeyKind>().Length;
        for (var i = 0; i < 12; i++)
            state.Handle(new Key((KeyKind)random.Next(kinds), random.Text(["s", "資", "\u0301", " ", "🚀"], 1, 9)), PickerView.PageRows(rows));
        var frame = Draw(state, columns, rows);
        Assert.InRange(frame.Lines.Count, 2, rows - 1);
        Assert.All(frame.Lines, line => Assert.InRange(Cells.Width(line), 0, columns - 1));
    });

    [Theory]
    [InlineData("one two\u0017", "one ")]
    [InlineData("one two\u0015", "")]
    [InlineData("ne\u0301\u007f", "n")]
    [InlineData("a\e[15~b\e[3~", "ab")]
    [InlineData("bc\e[Ha\e[Fd", "abcd")]
    [InlineData("bc\u0001a\u0005d", "abcd")]
    [InlineData("bc\e[1~a\e[4~d", "abcd")]
    [InlineData("a🚀e\u0301\e[D\e[D\e[3~\e[Cz", "ae\u0301z")]
    [InlineData("one two!\e[D\u0017", "one !")]
    [InlineData("ab\e[H\e[D\u007f", "ab")]
    [InlineData("sh\e[Cc\e[D\e[Dx", "shx")]
    [InlineData("\e[200~x\ry\u0003\e[201~z", "x yz")]
    [InlineData("sh\tc\u007f\u007f", "sh")]
    [InlineData("/etc/apt/\u0017", "/etc/")]
    [InlineData("?a?", "a?")]
    public void Keys_edit_the_query(string typed, string expected)
    {
        var (state, decoder) = (State(""), new KeyDecoder());
        foreach (var key in Encoding.UTF8.GetBytes(typed).Select(decoder.Feed).OfType<Key>())
            state.Handle(key, 10);
        Assert.Equal((expected, false, null), (state.Query.Text, state.IsDone, state.Folder));
    }

    [Fact]
    public void The_cursor_stays_in_sight_in_a_long_query()
    {
        var state = State("資料abcdefghijklmnopqrstuvwxyz");
        state.Handle(new Key(KeyKind.Home), 10);
        state.Handle(new Key(KeyKind.Right), 10);
        var frame = Draw(state, 16, 10);
        Assert.Equal(("> 資料abcdefgh…", 4), (frame.Lines[0], frame.Cursor));
    }

    [Theory]
    [InlineData(24, 10)]
    [InlineData(60, 22)]
    public void A_tall_terminal_gets_a_taller_list(int terminalRows, int rows) => Assert.Equal(rows, Draw(State(""), 80, terminalRows).PageRows);

    /// <summary>A frame is drawn at each '|'.</summary>
    [Theory]
    [InlineData("\u0018|Y", true)]
    [InlineData("\u0018|\u0018|Y", true)]
    [InlineData("\u0018|\u0018|\u0018", false)]
    [InlineData("\u0018|y", false)]
    [InlineData("\u0018|\r", false)]
    [InlineData("\u0018|\e[B|Y", false)]
    [InlineData("\u0018Y", false)]
    [InlineData("\u0018|n\u0018Y", false)]
    [InlineData("\u0018|\e[200~Y\e[201~", false)]
    public void Deleting_needs_a_typed_answer_to_a_confirmation_that_was_drawn(string typed, bool forgets)
    {
        var (actions, decoder) = (new Fixed(), new KeyDecoder());
        var state = new PickerState(Find, actions, "");
        foreach (var burst in typed.Split('|'))
        {
            foreach (var key in Encoding.UTF8.GetBytes(burst).Select(decoder.Feed).OfType<Key>())
                state.Handle(key, 10);
            state.MarkDrawn();
        }

        Assert.Equal((forgets, false), (actions.WasAskedToDelete, state.IsDone));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(24)]
    public void The_confirmation_shows_its_key_in_a_small_terminal(int rows)
    {
        var state = State("");
        state.Handle(new Key(KeyKind.Forget), 10);
        Assert.StartsWith("  shift-Y deletes the book", Draw(state, 30, rows).Lines[^1]);
    }

    [Fact]
    public void One_key_shows_all_keys_and_the_preview_shows_at_80_columns()
    {
        var state = State("");
        Assert.Contains("│ 資料", Draw(state, 80, 24).Lines[1]);
        state.Handle(new Key(KeyKind.Text, "?"), 10);
        Assert.All(PickerState.Keys, key => Assert.Contains(Draw(state, 80, 24).Lines, line => line.Contains(key.Effect)));
        state.Handle(new Key(KeyKind.Enter), 10);
        Assert.Equal((false, false), (state.ShowsKeys, state.IsDone));
    }

    private static PickerRows Find(string text, string? folder) => new(folder is null ? Places : [new(folder + "/child", 0, 0)], text.Split(' '));

    private static PickerState State(string text) => new(Find, new Fixed(), text);

    private static Frame Draw(PickerState state, int columns, int rows, bool colour = false) =>
        new PickerView(new Style(colour), "/home/me", Now).Draw(state, columns, rows, [("資料資料資料資料資料資料資料資料資料資料資料資料", true), ("a\tb", false)]);

    private sealed class Fixed : IPickerActions
    {
        public bool WasAskedToDelete { get; private set; }

        public bool IsTaken(string name) => false;

        public string Save(Place place, string name) => "saved " + place.Path;

        public string Rename(string name, string newName) => "renamed " + newName;

        public string SetNote(string name, string note) => note;

        public string Forget(Place place) => "forgot " + place.Path;

        public string Delete(string name)
        {
            WasAskedToDelete = true;
            throw new Core.BookmarksException("cannot delete " + name);
        }
    }
}
