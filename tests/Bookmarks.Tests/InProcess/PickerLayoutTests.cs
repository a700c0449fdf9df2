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
            "  enter go  esc quit  tab browse  ^X forget",
        ],
        Draw(State(""), 44, 6).Lines);

    [Fact]
    public void Matched_letters_are_highlighted() => Assert.Contains("\e[1;33m議事\e[0m", Draw(State("議事"), 80, 24, colour: true).Lines[2]);

    [Fact]
    public void No_line_is_ever_wider_or_taller_than_the_terminal() => Seeded.Check(1000, random =>
    {
        var (state, columns, rows) = (State(""), random.Next(5, 160), random.Next(3, 30));
        for (var i = 0; i < 12; i++)
            state.Handle(new Key((KeyKind)random.Next(14), random.Text(["s", "資", "\u0301", " ", "🚀"], 1, 9)), PickerView.PageRows(rows));
        var frame = Draw(state, columns, rows);
        Assert.InRange(frame.Lines.Count, 2, rows - 1);
        Assert.All(frame.Lines, line => Assert.InRange(Cells.Width(line), 0, columns - 1));
    });

    [Theory]
    [InlineData("one two\u0017", "one ")]
    [InlineData("one two\u0015", "")]
    [InlineData("ne\u0301\u007f", "n")]
    [InlineData("a\e[1;5Hb\e[3~", "ab")]
    [InlineData("\e[200~x\ry\u0003\e[201~z", "x yz")]
    [InlineData("sh\tc\u007f\u007f", "sh")]
    public void Keys_edit_the_query(string typed, string expected)
    {
        var (state, decoder) = (State(""), new KeyDecoder());
        foreach (var key in Encoding.UTF8.GetBytes(typed).Select(decoder.Feed).OfType<Key>())
            state.Handle(key, 10);
        Assert.Equal((expected, false, null), (state.Text, state.IsDone, state.Folder));
    }

    private static PickerState State(string text) => new(_ => Places, new Fixed(), text);

    private static Frame Draw(PickerState state, int columns, int rows, bool colour = false) =>
        new PickerView(new Style(colour), "/home/me", Now).Draw(state, columns, rows, [("資料資料資料資料資料資料資料資料資料資料資料資料", true), ("a\tb", false)]);

    private sealed class Fixed : IPickerActions
    {
        public IReadOnlyList<Place> Children(string folder) => [new(folder + "/child", 0, 0)];

        public string Bookmark(Place place) => "saved " + place.Path;

        public string Forget(Place place) => throw new Core.BookmarksException("cannot forget " + place.Path);
    }
}
