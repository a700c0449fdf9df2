using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

public class MatcherProperties
{
    private static readonly string[] Pieces = ["a", "b", "ab", "B", "c", "-", "_", ".", "1", "é", "E\u0301", "ß", "資", "한"];

    [Fact]
    public void The_index_finds_exactly_what_a_regular_expression_does() => Seeded.Check(400, random =>
    {
        var (history, paths) = RandomHistory(random);
        var words = RandomWords(random);
        var plain = new Regex(string.Join(".*", words.Select(word => Regex.Escape(Folding.FoldToString(word)))) + @"[^/]*\z");
        var found = Rank(history, new Search(new Query(words), null, 0, []) { LiteralOnly = true }, int.MaxValue);
        var expected = paths.Where(path => plain.IsMatch(Folding.FoldToString(path)));
        Assert.Equal(expected.Order(StringComparer.Ordinal), found.Select(c => c.Path).Order(StringComparer.Ordinal));
    });

    [Fact]
    public void Keeping_only_the_best_few_gives_the_top_of_the_full_order() => Seeded.Check(400, random =>
    {
        var (history, paths) = RandomHistory(random);
        var search = new Search(new Query(RandomWords(random)), null, 1_000_000, [new Bookmark("ab", random.One(paths))]) { Loose = random.Next(2) == 0 };
        var (all, limit) = (Rank(history, search, int.MaxValue), random.Next(1, 20));
        Assert.Equal(all.Take(limit).Select(c => (c.Path, c.Score)), Rank(history, search, limit).Select(c => (c.Path, c.Score)));
        Assert.Equal(all.Select(c => c.Score).OrderDescending(), all.Select(c => c.Score));
        Assert.All(all, c => Assert.Equal(c.Score, Enum.GetValues<ScorePart>().Sum(c.Part), precision: 6));
    });

    [Fact]
    public void No_sibling_of_the_current_directory_is_skipped_for_its_ceiling() => Seeded.Check(200, random =>
    {
        var (history, paths) = RandomHistory(random);
        var search = new Search(new Query(RandomWords(random)), random.One(paths) + "-here", 1_000_000, []) { Loose = random.Next(2) == 0 };
        var limit = random.Next(1, 5);
        Assert.Equal(Rank(history, search, int.MaxValue).Take(limit).Select(c => c.Path), Rank(history, search, limit).Select(c => c.Path));
    });

    [Fact]
    public void Case_and_accents_change_no_match() => Seeded.Check(400, random =>
    {
        (string Plain, string Fancy)[] letters = [("a", "Å"), ("e", "e\u0301"), ("o", "Ø"), ("ss", "ß"), ("и", "Й"), ("σ", "ς"), ("k", "Ｋ"), ("x", "X")];
        var word = Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.One(letters)).ToList();
        Assert.Equal(string.Concat(word.Select(l => l.Plain)), Folding.FoldToString(string.Concat(word.Select(l => random.Next(2) == 0 ? l.Plain : l.Fancy))));
    });

    [Fact]
    public void A_swap_of_neighbours_is_always_found_and_the_quick_filter_hides_no_typo() => Seeded.Check(2000, random =>
    {
        var name = random.Text(["a", "b", "c", "d", "ж", "я", "資"], 4, 12);
        var (letters, at) = (name.ToCharArray(), random.Next(name.Length - 1));
        (letters[at], letters[at + 1]) = (letters[at + 1], letters[at]);
        Assert.NotNull(new TypoMatcher(Folding.Fold(new string(letters))).Find(FoldedName.Of(name)));

        letters[random.Next(letters.Length)] = random.One("xyю語".ToCharArray());
        var typos = new TypoMatcher(Folding.Fold(new string(letters)), lenient: random.Next(2) == 0);
        Assert.True(typos.Find(FoldedName.Of(name)) is null || typos.MayMatch(NameSignature.Of(FoldedName.Of(name))));
    });

    private static string[] RandomWords(Random random) => [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Text(Pieces, 1, 2))];

    private static (History, List<string>) RandomHistory(Random random)
    {
        string SomePath() => "/" + string.Join('/', Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Text(Pieces, 3, 5)));
        var paths = Enumerable.Range(0, 150).Select(_ => SomePath()).Distinct().ToList();
        var history = new History();
        var learner = new Learner(history);
        foreach (var (index, path) in paths.Concat(paths.Select(_ => paths[(int)(Math.Pow(random.NextDouble(), 4) * paths.Count)])).Index())
            learner.Apply(new NavigationEvent(NavigationKind.Visit, index * 1000, "", "", path), 1_000_000);
        return (history, paths);
    }

    private static List<Candidate> Rank(History history, Search search, int limit) =>
        new Ranker(new RankingSources(history, new Exclusions([]), new EveryDirectory()), search, new Projects(new EveryDirectory(), "/"), limit).Rank().Places;
}
