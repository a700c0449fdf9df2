using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bookmarks.Storage;

namespace Bookmarks.Tests.InProcess;

/// <summary>
/// Core's types are stored as JSON, and a row that does not parse counts as damage. Each text here must be read and
/// written again unchanged. Never edit one: if a rename fails this test, keep the old name with JsonPropertyName.
/// </summary>
public class StoredJsonTests
{
    [Theory]
    [InlineData("""{"used":{"move":9,"time":1798114361},"destinations":[{"path":"/c/api","weight":2.8,"verdict":"Chosen","hints":0},{"path":"/a/api","weight":0,"verdict":"Rejected","hints":0}]}""")]
    [InlineData("""{"used":{"move":7,"time":1798114361},"destinations":[{"path":"/w/shop","weight":1,"verdict":"Accepted","hints":1}]}""")]
    public void A_habit_of_1_1_is_unchanged(string json) => AssertRoundTrip(json, StoredJson.Default.Habit);

    [Theory]
    [InlineData("Jump")]
    [InlineData("Again")]
    [InlineData("StandIn")]
    public void A_session_of_1_1_with_a_pending_jump_is_unchanged(string kind) => AssertRoundTrip(
        $$"""{"trail":["/a/api","/b/api"],"position":1,"heading":null,"landing":{"jump":{"kind":"{{kind}}","time":1798114361,"session":"s","from":"/a/api","path":"/b/api","query":"ap"},"passed":["/a/api"],"arrived":true,"left":1798114361,"hint":"/c/api"},"lastActive":1798114361,"configs":null}""",
        StoredJson.Default.Session);

    [Fact]
    public void A_session_of_1_1_without_one_is_unchanged() => AssertRoundTrip(
        """{"trail":["/a/api","/gone"],"position":1,"heading":0,"landing":null,"lastActive":1798114361,"configs":["/c.toml"]}""",
        StoredJson.Default.Session);

    [Fact]
    public void A_bookmark_change_of_1_1_is_unchanged() => AssertRoundTrip(
        """{"removed":[],"added":[{"name":"shop","path":"/w/shop","note":"\u00E9 \u0022x\u0022","isDefault":false,"created":1798114361,"session":""}]}""",
        StoredJson.Default.BookmarkChange);

    [Fact]
    public void A_history_change_of_1_1_is_unchanged() => AssertRoundTrip(
        """{"directories":[{"path":"/w/shop","usage":{"visits":1,"lastVisit":1798114361,"weight":1,"weighed":{"move":5,"time":1798114361}},"target":"/w/store","targetBefore":{"visits":0,"lastVisit":0,"weight":0,"weighed":{"move":0,"time":0}}}],"habits":{"sho":{"used":{"move":7,"time":1798114361},"destinations":[{"path":"/w/shop","weight":2,"verdict":"Chosen","hints":0}]}}}""",
        StoredJson.Default.HistoryChange);

    [Fact]
    public void What_1_2_adds_to_a_habit_is_unchanged() => AssertRoundTrip(
        """{"used":{"move":7,"time":1},"destinations":[{"path":"/w/shop/api","weight":2,"verdict":"Chosen","hints":0,"landings":0,"checkoutLevels":1,"isStandIn":true,"isChosenToStay":true}]}""",
        StoredJson.Default.Habit);

    [Fact]
    public void What_1_2_adds_to_a_session_is_unchanged() => AssertRoundTrip(
        """{"trail":[],"position":-1,"heading":null,"landing":{"jump":{"kind":"Jump","time":1,"session":"s","from":"/w","path":"/w/api","query":"ap","checkout":"/w"},"passed":[],"arrived":true,"left":null,"hint":null,"isCredited":true},"lastActive":1,"configs":null}""",
        StoredJson.Default.Session);

    [Fact]
    public void What_1_2_adds_to_a_history_change_is_unchanged() => AssertRoundTrip(
        """{"directories":[],"habits":{},"identities":{"/w":{"volume":1,"inode":2,"birth":3}},"followed":{"from":"/w/shop","to":"/w/store"}}""",
        StoredJson.Default.HistoryChange);

    private static void AssertRoundTrip<T>(string json, JsonTypeInfo<T> type) => Assert.Equal(json, JsonSerializer.Serialize(StoredJson.Read(json, type), type));
}
