using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Paths;

public class SpellingTests
{
    private const string Composed = "Caf\u00e9";
    private const string Decomposed = "Cafe\u0301";

    [Fact]
    public void Where_case_is_ignored_every_component_gets_the_spelling_of_the_disk() =>
        Assert.Equal("/Users/Me/Work", On(new Disk("/", "/Users/Me/Work")).Of("/users/ME/work"));

    [Fact]
    public void Where_case_matters_two_spellings_stay_apart()
    {
        var spelling = On(new Disk(null, "/w/Work", "/w/work"));
        Assert.Equal(["/w/Work", "/w/work", "/w/WORK"], new[] { "/w/Work", "/w/work", "/w/WORK" }.Select(spelling.Of));
        Assert.False(spelling.IgnoresCase("/w/work"));
    }

    [Fact]
    public void Each_volume_has_its_own_rule()
    {
        var spelling = On(new Disk("/mnt/usb", "/mnt/usb/Photos", "/mnt/Disk"));
        Assert.Equal("/mnt/usb/Photos", spelling.Of("/mnt/usb/photos"));
        Assert.Equal("/mnt/disk", spelling.Of("/mnt/disk"));
        Assert.Equal((true, false), (spelling.IgnoresCase("/mnt/usb/photos"), spelling.IgnoresCase("/mnt/Disk")));
    }

    [Fact]
    public void What_is_not_there_stays_as_typed() => Assert.Equal("/Work/Gone/x", On(new Disk("/", "/Work")).Of("/WORK/Gone/x"));

    [Theory]
    [InlineData(Decomposed, "CAF\u00c9")]
    [InlineData("\u1112\u1161\u11ab", "\ud55c")]
    [InlineData("\u304b\u3099", "\u304c")]
    [InlineData("Проект", "пРОЕКТ")]
    public void On_macOS_a_composed_name_finds_a_decomposed_one(string own, string typed) =>
        Assert.Equal("/" + own, PathText.Under(PathRules.MacOS, () => On(new Disk("/", "/Cafe", "/" + own)).Of("/" + typed)));

    [Fact]
    public void Once_case_is_known_to_matter_a_new_folder_costs_no_look_at_the_disk()
    {
        var spelling = On(new Disk(null, "/home/me/a"));
        Assert.False(spelling.IsKnownCaseSensitive("/home/me/a"));
        spelling.Of("/home/me/a");
        Assert.True(spelling.IsKnownCaseSensitive("/home/me/new"));
    }

    [Fact]
    public void Any_change_of_case_leads_back_to_the_one_spelling() => Seeded.Check(300, random =>
    {
        var own = "/" + string.Join('/', Enumerable.Range(0, 3).Select(_ => random.Text(["a", "B", "É", "ж", "1", "-"], 1, 4)));
        var typed = string.Concat(own.Select(letter => random.Next(2) == 0 ? char.ToUpperInvariant(letter) : char.ToLowerInvariant(letter)));
        Assert.Equal(own, On(new Disk("/", own)).Of(typed));
    });

    [Fact]
    public void Entries_stored_under_several_spellings_are_merged()
    {
        var history = HistoryOf("/w/work", "/w/WORK", "/w/Work", "/w/other");
        Assert.True(new SpellingMerger(history).Merge(On(new Disk("/", "/w/Work", "/w/other")).Of));
        Assert.Equal([("/w/Work", 3L), ("/w/other", 1L)], history.Index.Visited().Select(entry => (entry.Path, entry.Usage.Visits)));
    }

    [Fact]
    public void Entries_that_are_two_directories_are_not_merged() =>
        Assert.False(new SpellingMerger(HistoryOf("/w/work", "/w/Work")).Merge(On(new Disk(null, "/w/Work", "/w/work")).Of));

    [Fact]
    public void An_old_spelling_is_merged_when_the_right_one_is_first_visited()
    {
        var history = HistoryOf("/w/WORK", "/w/else");
        var merger = new SpellingMerger(history);
        merger.Merge(path => throw new InvalidOperationException($"{path} has no lookalike"));
        history.SetUsage("/w/Work", history.Index.UsageOf("/w/WORK"));
        merger.Merge(On(new Disk("/", "/w/Work")).Of);
        Assert.Equal((0, 2), (history.Index.UsageOf("/w/WORK").Visits, history.Index.UsageOf("/w/Work").Visits));
    }

    [Theory]
    [InlineData("/home/Secret", "/home/secret/x")]
    [InlineData("/home/*/Secret", "/HOME/me/secret")]
    [InlineData("Node_Modules", "/a/node_modules/b")]
    [InlineData("/" + Composed, "/" + Decomposed + "/x")]
    public void An_exclusion_covers_other_spellings_only_where_the_disk_does(string pattern, string path)
    {
        Assert.True(new Exclusions([pattern], _ => true).Covers(path));
        Assert.False(new Exclusions([pattern], _ => false).Covers(path));
    }

    [Fact]
    public void An_exclusion_minds_accents_and_whole_names_on_any_disk()
    {
        var exclusions = new Exclusions(["/" + Composed], _ => true);
        Assert.DoesNotContain(["/cafe", $"/{Composed}s"], exclusions.Covers);
    }

    [Theory]
    [InlineData(@"C:\Users\me\Secret")]
    [InlineData(@"c:\users\*\secret\")]
    [InlineData(@"me\secret")]
    [InlineData("/c/Users/me")]
    public void On_Windows_an_exclusion_may_be_written_in_any_style(string pattern) =>
        Assert.True(PathText.Under(PathRules.Windows, () => new Exclusions([pattern]).Covers("C:/Users/me/Secret/x")));

    private static CanonicalCase On(Disk disk) => new(disk);

    private static History HistoryOf(params string[] paths)
    {
        var history = new History();
        foreach (var path in paths)
            history.SetUsage(path, default(Usage) with { Visits = 1 });
        return history;
    }

    /// <param name="ignoringCase">Where a volume is mounted that ignores case and composition, as those of macOS do.</param>
    private sealed class Disk(string? ignoringCase, params string[] directories) : IDirectoryNames
    {
        private static readonly (string, string)[] Compositions = [("e\u0301", "\u00e9"), ("\u1112\u1161\u11ab", "\ud55c"), ("\u304b\u3099", "\u304c")];

        private readonly List<string> _all = [.. directories.SelectMany(PathText.SelfAndAncestors).Distinct()];

        public bool Exists(string path) => _all.Exists(own => Key(own) == Key(path));

        public IEnumerable<string> NamesIn(string directory) =>
            _all.Where(own => PathText.Parent(own) is { } parent && Key(parent) == Key(directory)).Select(PathText.Name);

        private string Key(string path)
        {
            if (ignoringCase is null || !PathText.IsWithin(path, ignoringCase))
                return path;
            return Compositions.Aggregate(path.ToLowerInvariant(), (text, pair) => text.Replace(pair.Item1, pair.Item2));
        }
    }
}
