using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Bookmarks.Tests;

/// <summary>
/// A store, a backup and an export that 1.2.0 wrote, all with the contents that Fixtures/README.md describes. The tests look only
/// at what a user sees, so they hold across any change of the schema.
/// </summary>
public partial class ReleasedStoreTests : Sandboxed
{
    /// <summary>Where the recorded folders are. They stay there, empty, because another run of the tests may be using them.</summary>
    private const string Top = "/tmp/bm-store-1.2";

    private const string Gone = "usual/logs";

    private static readonly Dictionary<string, long> RecordedVisits = new()
    {
        ["busy/api"] = 16,
        ["busy/cache"] = 15,
        ["busy/docs"] = 15,
        ["busy/logs"] = 15,
        ["busy/notes"] = 15,
        ["busy/tests"] = 16,
        ["late"] = 1,
        ["other/api"] = 1,
        ["quiet/api"] = 2,
        ["quiet/cache"] = 1,
        ["quiet/docs"] = 2,
        ["quiet/logs"] = 1,
        ["quiet/notes"] = 5,
        ["quiet/tests"] = 2,
        ["start"] = 93,
        ["store"] = 1,
        ["store/src"] = 1,
        ["usual/cache"] = 1,
        [Gone] = 1,
    };

    /// <summary>A day after the last record. Jumps are made at this time, so that the fixtures do not age.</summary>
    private long _now = 1_790_100_000;

    public ReleasedStoreTests()
    {
        foreach (var place in RecordedVisits.Keys.Where(place => place != Gone))
            Directory.CreateDirectory($"{Top}/{place}");
    }

    [Fact]
    public void A_store_opens_whole()
    {
        Directory.CreateDirectory(Box.Data);
        Box.Run("cp", "-r", Machine.Fixture("store-1.2") + "/.", Box.Data).Ok();
        HasEverything();

        // What was opened, and perhaps migrated, must also have been saved.
        Box.Bm("daemon", "stop").Ok();
        HasEverything();
        UndoesEveryStep();
        GoesToTheBusiestOnceTheWordsAreForgotten();
    }

    [Fact]
    public void A_backup_is_restored_whole()
    {
        File.Copy(Machine.Fixture("backup-1.2.db"), Box.Home + "/backup.db");
        Box.Bm("restore", "backup.db").Ok();
        HasEverything();
        GoesToTheBusiestOnceTheWordsAreForgotten();
    }

    [Fact]
    public void A_backup_that_is_put_in_place_of_the_database_has_its_undo_steps()
    {
        Directory.CreateDirectory(Box.Data);
        File.Copy(Machine.Fixture("backup-1.2.db"), Box.Database);
        UndoesEveryStep();
    }

    [Fact]
    public void An_export_is_imported_whole()
    {
        // An import fades what was learnt by its age on the real clock, so every time is moved up to the present.
        var age = DateTimeOffset.UtcNow.ToUnixTimeSeconds() - _now;
        var export = UnixTime().Replace(File.ReadAllText(Machine.Fixture("export-1.2.txt")), time => $"{long.Parse(time.Value) + age}");
        _now += age;

        Box.Bm("import", "bookmarks", Box.Write("export.txt", export)).Ok();
        HasTheBookmarksAndVisits();
        using var daemon = Box.Connect();
        FollowsTheChoices(daemon);
        FollowsTheLandings(daemon);
        GoesToTheBusiestOnceTheWordsAreForgotten();
    }

    [Fact]
    public void The_text_copy_alone_gives_the_bookmarks_back()
    {
        Directory.CreateDirectory(Box.Data);
        File.Copy(Machine.Fixture("store-1.2/bookmarks.txt"), Box.Data + "/bookmarks.txt");
        HasTheBookmarks();
    }

    [GeneratedRegex(@"(?<=\t)\d{10}\b")]
    private static partial Regex UnixTime();

    private static string Short(string path) => path.Replace(Top + "/", "");

    private JsonNode Jump(Rpc daemon, string word, bool ask) =>
        daemon.Result("jump", new { words = new[] { word }, cwd = Top + "/start", at = _now, dryRun = true, ask });

    private string Destination(Rpc daemon, string word) => Short((string)Jump(daemon, word, ask: false)["path"]!);

    private void FollowsTheChoices(Rpc daemon)
    {
        Assert.Equal("quiet/docs", Destination(daemon, "docs"));
        Assert.Equal("quiet/api", Destination(daemon, "api"));
    }

    private void FollowsTheLandings(Rpc daemon) => Assert.Equal("quiet/notes", Destination(daemon, "notes"));

    private void KeepsTheHintAsEvidence(Rpc daemon)
    {
        var places = daemon.Result("query", new { words = new[] { "tests" }, limit = 0, explain = true, at = _now })["places"]!.AsArray();
        Assert.Equal("accepted", (string?)places.Single(place => Short((string)place!["path"]!) == "quiet/tests")!["why"]!["learnt"]);
    }

    /// <summary>Both substitutes were chosen while the usual place was missing. That of "cache" is back.</summary>
    private void UsesASubstituteOnlyWhileTheUsualPlaceIsGone(Rpc daemon)
    {
        Assert.Equal("quiet/logs", Destination(daemon, "logs"));
        Assert.Equal("usual/cache", Destination(daemon, "cache"));
    }

    private void HasEverything()
    {
        HasTheBookmarksAndVisits();
        using var daemon = Box.Connect();
        FollowsTheChoices(daemon);
        FollowsTheLandings(daemon);
        KeepsTheHintAsEvidence(daemon);
        UsesASubstituteOnlyWhileTheUsualPlaceIsGone(daemon);
    }

    private void HasTheBookmarksAndVisits()
    {
        HasTheBookmarks();
        Assert.Equal(RecordedVisits, Visits());
    }

    private void HasTheBookmarks() => Assert.Equal(
        [
            $"1  base   {Top}/start       (default)",
            $"2  guide  {Top}/quiet/docs",
            $"3  shop   {Top}/store       the café's \"till\"",
        ],
        Box.Bm("list").Lines);

    private void UndoesEveryStep()
    {
        Assert.Equal("base=start guide=quiet/docs shop=shop", BookmarksAfterUndo());
        Assert.Equal(RecordedVisits.ToDictionary(place => place.Key.Replace("store", "shop"), place => place.Value), Visits());

        Assert.Equal("base=start guide=quiet/docs shop=shop spare=busy/api", BookmarksAfterUndo());
        Assert.EndsWith("to delete", Box.Bm("list", "spare").Ok());

        Assert.Equal("base=start manual=quiet/docs shop=shop spare=busy/api", BookmarksAfterUndo());
        Assert.Equal("base=start manual=quiet/docs shop=shop", BookmarksAfterUndo());
        Assert.Equal("base=start shop=shop", BookmarksAfterUndo());
        Assert.Equal("base=start", BookmarksAfterUndo());
        Assert.Equal("", BookmarksAfterUndo());
        Assert.Equal(1, Box.Bm("undo").Status);
    }

    /// <summary>Shows that it was what the words had learnt that led to the quiet places. quiet/docs is also bookmarked.</summary>
    private void GoesToTheBusiestOnceTheWordsAreForgotten()
    {
        using var daemon = Box.Connect();
        foreach (var word in new[] { "api", "cache", "logs", "notes", "tests" })
        {
            Box.Bm("forget", "--query", word).Ok();
            Assert.Equal("busy/" + word, Destination(daemon, word));
        }
    }

    private string BookmarksAfterUndo()
    {
        Box.Bm("undo").Ok();
        return string.Join(' ', Box.Bookmarks().Select(mark => $"{mark.Key}={Short(mark.Value)}"));
    }

    private Dictionary<string, long> Visits() => Box.Visits().ToDictionary(place => Short(place.Key), place => place.Value);
}
