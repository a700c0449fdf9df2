namespace Bookmarks.Core;

/// <summary>Every number in the ranking. Scores are sums, and the highest wins.</summary>
public static class Weights
{
    /// <summary>A whole name, or a settled destination of these words, beats any amount of use or habit.</summary>
    public const double Named = 60;

    /// <summary>Added for that chosen destination while the choice is fresh: one choice beats a busier namesake.</summary>
    public const double Choice = 12;

    /// <summary>"log" means app-logs, even when catalog is far busier.</summary>
    public const double WordStart = 10;

    /// <summary>Between equals, "api" means api-docs before shop-api.</summary>
    public const double Prefix = 2;

    /// <summary>Times the share of the name typed: "conf" means config before configuration-backup.</summary>
    public const double Coverage = 2;

    /// <summary>From this many visits on, every name counts as <see cref="UsualCoverage"/>: "doc" means Documents, if that is busier than docs.</summary>
    public const int VisitsToOutweighLength = 8;

    /// <summary>The share of a name that people usually type.</summary>
    public const float UsualCoverage = 0.5f;

    /// <summary>Lost by a whole name that was typed without its dot: "nvim" means .nvim before nvim-plugins, but nvim before both.</summary>
    public const double Dot = 25;

    /// <summary>Someone who bothers to type "Doc" means Documents, not docs.</summary>
    public const double Capitals = 9;

    /// <summary>And "Docs" means Docs, however busy docs is.</summary>
    public const double WholeCapitals = 25;

    /// <summary>For an earlier word that is a folder's whole name: "shop tests" means shop/tests, not a busy shop-admin/tests.</summary>
    public const double LeadingWhole = 40;

    /// <summary>For an earlier word that starts one in the path: "ui src" means ui-kit/src, not build/src.</summary>
    public const double LeadingStart = 15;

    /// <summary>Times the log of the faded visit count: the busier of two like names wins, but not by much.</summary>
    public const double Visits = 0.9;

    /// <summary>Added before that log, so that a place visited once, long ago, is low but still in the running.</summary>
    public const double VisitFloor = 0.3;

    /// <summary>A visit counts half after this many later visits: this week's project beats last month's, holiday or not.</summary>
    public const double UseHalfLifeVisits = 100;

    /// <summary>And half again after this long: 500 visits a year ago lose to 20 since.</summary>
    public const double HalfLifeSeconds = 30 * 86_400;

    /// <summary>Times the log of the visits elsewhere since the last one here: where I was just now beats where I was yesterday.</summary>
    public const double Recency = 1.1;

    /// <summary>Added before that log, so that one or two visits elsewhere do not overturn a clear lead in use.</summary>
    public const double RecencyGraceVisits = 8;

    /// <summary>Times the log of the faded landings of these words: the same words keep going to the same place.</summary>
    public const double Habit = 4;

    /// <summary>Each landing scales the earlier ones by this, so that a changed habit takes over quickly.</summary>
    public const double HabitCarryOver = 0.4;

    /// <summary>A choice counts as this many landings, so that it outlasts a stray landing elsewhere.</summary>
    public const double LandingsInChoice = 2;

    /// <summary>A habit counts half after this many visits, so that an unused one gives way to what is busy now.</summary>
    public const double HabitHalfLifeVisits = 100;

    /// <summary>Lost by a place that has been reached more than once by other words: people keep one nickname for each.</summary>
    public const double OtherNickname = 3;

    /// <summary>A match in the project I am in beats a busier one elsewhere, but not a word start or a choice.</summary>
    public const double Project = 8;

    /// <summary>A bookmarked place beats a like one that was merely visited a few times.</summary>
    public const double Bookmark = 3;

    /// <summary>The most that a bookmark loses for lack of recency, before the log: being saved is a lasting sign of interest.</summary>
    public const double BookmarkStaleness = 4;

    /// <summary>Times the log of the steps from here to a new folder: of two alike, the nearer is meant.</summary>
    public const double Distance = 2;

    /// <summary>For each level between a new folder and the paths that were visited: people go next door to where they have been.</summary>
    public const double Remoteness = 1;

    /// <summary>Lost by a new folder below one such as "backup" or "old": work/shop is offered before backup/shop.</summary>
    public const double Backup = 4;

    /// <summary>Times the similarity of the whole name: of two typo matches, the closer beats the busier.</summary>
    public const double TypoSimilarity = 20;

    /// <summary>Times the log of the letters skipped: in the picker, tight loose matches come before scattered ones.</summary>
    public const double LooseGap = 4;

    /// <summary>More than all of the above together. It separates the kinds of match and sinks the current directory.</summary>
    public const double Tier = 1000;

    /// <summary>A destination left within this many seconds was left "at once".</summary>
    public const long AtOnceSeconds = 8;

    /// <summary>Someone who has gone back from a destination gets this long to type the path that they meant.</summary>
    public const long AfterGoingBackSeconds = 20;

    /// <summary>Someone who leaves a settled destination within this many seconds was only looking around. After that, they were working.</summary>
    public const long LookAroundSeconds = 300;

    /// <summary>A plain cd to another match may be a look next door. It makes the next jump ask, and only this many in a row count as a choice.</summary>
    public const int HintsInChoice = 3;

    /// <summary>After this many accepted landings the words are a name for their destination, and one cd to a namesake changes nothing.</summary>
    public const int LandingsToSettle = 3;

    /// <summary>The count of landings stops here: an old habit survives one cd to another match, but two in a row make it ask.</summary>
    public const int MostLandings = LandingsToSettle + 1;
    /// <summary>A place with fewer visits may have been entered by mistake, so a jump to it asks if it has a rival.</summary>
    public const int VisitsToKnowWell = 3;

    /// <summary>A place that was last visited this long before another has been given up for it, however busy it once was.</summary>
    public const long SupersededAfterSeconds = 90 * 86_400;

    /// <summary>With this many times the visits, ~/Downloads keeps its name against a Downloads in the checkout I am in.</summary>
    public const int FarBusier = 3;

    /// <summary>Two names fit alike if their scores differ by no more than this: api-docs and shop-api for "api", but not rapid.</summary>
    public const double LikeFit = 5;

    /// <summary>A seldom visited place whose score is this far behind is no rival: it was entered long ago, or is in another checkout.</summary>
    public const double FarBehind = 3.5;

    /// <summary>A new folder is nearby if its location score is above this, as at three steps from here beside a visited path.</summary>
    public const double NearbyLocation = -4;

    /// <summary>Under ask = "close", two places are nearly level if their scores differ by less than this, as 20 visits and 10 do.</summary>
    public const double NearlyLevel = 1.5;
}
