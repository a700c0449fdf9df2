using System.Text;
using Bookmarks.Cli;

namespace Bookmarks.Tests.InProcess.Commands;

/// <summary>The picker's keys over a real store, with no terminal.</summary>
public class PickerKeyTests : VerbTest
{
    private const string Save = "\u0013", Rename = "\u0012", Note = "\u000f", Delete = "\u0018", Clear = "\u0015", Down = "\e[B";

    public PickerKeyTests()
    {
        Box.Visit("a/site", "b/site", "w/shop", "w/@types");
        Box.Bm("add", "tax", Box.Dir("Documents/taxes"), "--note", "receipts").Ok();
        Box.Bm("add", "site", Box.Dir("a/site")).Ok();
        Box.Dir("Documents/taxes/2025");
    }

    [Theory]
    [InlineData("@", "a/site Documents/taxes")]
    [InlineData("@receipt", "Documents/taxes")]
    [InlineData("@types", "w/@types")]
    [InlineData("'hop", "w/shop")]
    [InlineData("'shp", "")]
    [InlineData("~/w/", "w w/@types w/shop")]
    [InlineData("~/Doc\t", "Documents Documents/taxes")]
    [InlineData("~/Doc\tt\t", "Documents/taxes Documents/taxes/2025")]
    [InlineData("tax/", "Documents/taxes Documents/taxes/2025")]
    [InlineData("@tax\t", "Documents/taxes Documents/taxes/2025")]
    public void What_is_typed_decides_the_rows(string typed, string expected) =>
        Assert.Equal(expected, string.Join(' ', Press(typed).Rows.Select(path => path[(Box.Home.Length + 1)..])));

    [Theory]
    [InlineData($"'shop{Save}", "saving shop")]
    [InlineData($"'shop{Rename}{Clear}till\r", "saving till")]
    [InlineData($"b/site{Save}site\r{Clear}other\r", "saving other")]
    [InlineData($"@{Down}{Rename}es\r", "renaming tax to taxes")]
    [InlineData($"@tax{Note} 2025\r", "changing the note of tax")]
    [InlineData($"@tax{Delete}Y", "removing tax")]
    public void Each_change_is_one_step_of_undo(string typed, string step)
    {
        var before = Box.Bm("export", "--only-bookmarks").Ok();
        Assert.False(Press(typed).IsDone);
        Assert.StartsWith($"bm: undid {step};", Box.Bm("undo").Err);
        Assert.Equal(before, Box.Bm("export", "--only-bookmarks").Ok());
    }

    [Fact]
    public void A_bookmark_whose_folder_is_missing_is_listed_but_cannot_be_chosen()
    {
        Directory.Delete(Box.Home + "/a/site");
        var (rows, isDone) = Press("@site\r");
        Assert.Equal((Box.Home + "/a/site", false), (Assert.Single(rows), isDone));
    }

    private (List<string> Rows, bool IsDone) Press(string typed)
    {
        (List<string>, bool) outcome = default;
        Box.InProcess(Box.Home, client =>
        {
            using var owned = client;
            var search = new PickerSearch(client, _ => true, includesDiscovered: false);
            var state = new PickerState(search.Find, new PickerActions(client, search), "");
            foreach (var key in Encoding.UTF8.GetBytes(typed).Select(new KeyDecoder().Feed).OfType<Key>())
            {
                state.Handle(key, pageRows: 10);
                state.MarkDrawn();
            }

            outcome = ([.. state.Rows.Places.Select(place => place.Path)], state.IsDone);
            return 0;
        });
        return outcome;
    }
}
