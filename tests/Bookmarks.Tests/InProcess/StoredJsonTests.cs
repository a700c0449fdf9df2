using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bookmarks.Storage;

namespace Bookmarks.Tests.InProcess;

/// <summary>
/// Core's types are stored as JSON, and a row that does not parse counts as damage. Each text of the present version must be
/// read and written again unchanged. If a rename fails this test, keep the old name with JsonPropertyName, or add a migration.
/// </summary>
public class StoredJsonTests
{
    [Fact]
    public void A_habit_is_unchanged() => AssertRoundTrip(
        """{"used":{"move":9,"time":1798114361},"destinations":[{"path":"/c/api","weight":2.8,"levels":2}]}""",
        StoredJson.Default.Habit);

    [Theory]
    [InlineData("Jump")]
    [InlineData("Again")]
    [InlineData("StandIn")]
    public void A_session_is_unchanged(string kind) => AssertRoundTrip(
        $$$"""{"trail":["/a/api"],"position":0,"heading":null,"landing":{"jump":{"kind":"{{{kind}}}","time":1,"session":"s","from":"/a/api","path":"/b/api","query":"ap"},"passed":["/a/api"],"arrived":true,"left":2,"origin":"/w"},"stay":{"began":{"move":2,"time":1},"weightBefore":1,"weighedBefore":{"move":1,"time":1},"passesBefore":0},"lastActive":1,"configs":["/c.toml"]}""",
        StoredJson.Default.Session);

    [Fact]
    public void A_bookmark_change_is_unchanged() => AssertRoundTrip(
        """{"removed":[],"added":[{"name":"shop","path":"/w/shop","note":"\u00E9 \u0022x\u0022","isDefault":false,"created":1798114361,"session":""}]}""",
        StoredJson.Default.BookmarkChange);

    [Fact]
    public void A_history_change_is_unchanged() => AssertRoundTrip(
        """{"directories":[{"path":"/w/shop","usage":{"visits":2,"lastVisit":1,"weight":1,"weighed":{"move":5,"time":1},"passes":1},"target":"/w/store","targetBefore":{"visits":0,"lastVisit":0,"weight":0,"weighed":{"move":0,"time":0}}}],"habits":{},"identities":{"/w":{"volume":1,"inode":2,"birth":3}},"followed":{"from":"/w/shop","to":"/w/store"}}""",
        StoredJson.Default.HistoryChange);

    [Fact]
    public void A_pending_jump_of_1_2_is_read()
    {
        const string Json = """{"trail":[],"position":-1,"heading":null,"landing":{"jump":{"kind":"Jump","time":1,"session":"s","from":"/w","path":"/w/api","query":"ap","checkout":"/w"},"passed":[],"arrived":true,"left":null,"hint":null,"isCredited":true},"lastActive":1,"configs":null}""";
        Assert.Equal("/w/api", StoredJson.Read(Json, StoredJson.Default.Session).PendingJump!.Jump.Path);
    }

    [Fact]
    public void The_habits_of_version_2_become_evidence_also_in_undo_steps()
    {
        const string Old = """{"used":{"move":9,"time":5},"destinations":[{"path":"/w/caf\u00E9","weight":0.9,"verdict":"Chosen","hints":0,"landings":0,"checkoutLevels":1,"isChosenToStay":true},{"path":"/b","weight":0,"verdict":"Rejected","hints":0},{"path":"/c","weight":1,"verdict":"Accepted","hints":1}]}""";
        using var database = DatabaseFile.OpenEmpty([.. Schema.Migrations.Take(2)]);
        database.Execute("INSERT INTO habits VALUES ('api', $1)", Old);
        database.Execute("INSERT INTO undo VALUES (1, '', '{}', $1)", $$$"""{"directories":[],"habits":{"api":{{{Old}}} }}""");
        Schema.Migrate(database, "memory", Schema.Migrations);

        Core.Destination[] expected = [new("/w/café", 0.9, Levels: 1) { IsChosen = true }, new("/c", 1)];
        var step = StoredJson.Read((string)database.Scalar("SELECT history FROM undo")!, StoredJson.Default.HistoryChange);
        Assert.Equal(expected, HistoryTables.Load(database).Habits["api"].Destinations);
        Assert.Equal(expected, step.Habits["api"].Destinations);
    }

    private static void AssertRoundTrip<T>(string json, JsonTypeInfo<T> type) => Assert.Equal(json, JsonSerializer.Serialize(StoredJson.Read(json, type), type));
}
