using System.Text;

namespace Bookmarks.Core;

/// <summary>Runs one kind of match over the index and keeps the best. It allocates only for those it keeps.</summary>
internal sealed class IndexSearch(DirectoryIndex index, Search search, Scorer scorer, NameScorer names)
{
    /// <summary>How many possible typos are compared in full.</summary>
    private const int TypoShortlist = 64;

    private const int ShortWord = 2;

    private readonly Query _query = search.Query;
    private TopK _best = new(0);
    private MatchKind _kind;

    /// <summary>The best matches of one kind, best first. Fewer than the limit means that there are no more.</summary>
    public List<Candidate> Best(MatchKind kind, int limit)
    {
        if (kind == MatchKind.Typo)
            return Typos(new TypoMatcher(_query.Last), limit) is [_, ..] typos ? typos : TyposInLeadingWords(limit);

        Begin(kind, limit);
        switch (kind)
        {
            case MatchKind.Literal when _query.IsEmpty:
                for (var id = 0; id < index.Count; id++)
                    Offer(id, default);
                break;
            case MatchKind.Literal:
                Literal();
                break;
            case MatchKind.AnyOrder:
                AnyOrder();
                break;
            case MatchKind.Initials:
                Initials();
                break;
            case MatchKind.Romanized:
                Romanized();
                break;
            default:
                Loose();
                break;
        }

        return _best.ToList();
    }

    /// <summary>Ranks directories that were picked out by something other than their names.</summary>
    public List<Candidate> Among(IEnumerable<string> paths, MatchKind kind, int limit)
    {
        Begin(kind, limit);
        foreach (var id in paths.Select(index.Find).Where(id => id >= 0).Distinct())
        {
            if (RomanizedMatcher.Find(_query, index.Path(id)) is { } match)
                Offer(id, match, names.RomanizedGain(index.Path(id)));
            else
                Offer(id, default);
        }

        return _best.ToList();
    }

    public List<Candidate> Typos(TypoMatcher typos, int limit)
    {
        Begin(MatchKind.Typo, Math.Max(limit, TypoShortlist));
        var signatures = index.Signatures;
        for (var id = 0; id < signatures.Length; id++)
        {
            if (typos.MayMatch(signatures[id]) && typos.Find(index.Name(id)) is { } match && FollowsLeadingWords(id))
                Offer(id, match);
        }

        var shortlist = _best.ToList().ConvertAll(c =>
        {
            var spelling = Weights.TypoSimilarity * typos.Similarity(index.Name(index.Find(c.Path)).Text);
            return c with { Parts = c.Parts with { Name = c.Parts.Name + spelling } };
        });
        shortlist.Sort(TopK.Compare);
        return shortlist;
    }

    private void Begin(MatchKind kind, int limit)
    {
        _kind = kind;
        _best = new TopK(limit);
    }

    private List<Candidate> TyposInLeadingWords(int limit)
    {
        if (_query.IsOneName || _query.Parts.Length < 2)
            return [];

        Begin(MatchKind.Typo, limit);
        var typos = new LeadingTypos(_query);
        var last = new Query([Encoding.UTF8.GetString(_query.Last)]);
        for (var id = index.NextNameWith(_query.Last, 0); id >= 0; id = index.NextNameWith(_query.Last, id + 1))
        {
            if (LiteralMatcher.Find(last, index.Name(id), default) is not { WordStart: true } match)
                continue;
            var path = PathText.WithTilde(index.Path(id), search.Home);
            if (typos.Fit(path.AsSpan(0, path.LastIndexOf('/') + 1)) is { } fit)
                Offer(id, match, adjustment: fit);
        }

        return _best.ToList();
    }

    private void Literal()
    {
        var byBookmark = MatchBookmarks();
        foreach (var (id, match) in byBookmark)
            Offer(id, MatchName(id) is { } own ? Better(id, own, match) : match);

        var (word, count) = (_query.Last, index.Count);
        var (letters, initial) = (NameSignature.Of(word), NameSignature.Of(word.AsSpan(0, 1)));
        var signatures = index.Signatures;
        for (var id = 0; id < count; id++)
        {
            // A longer word is rare, so one search of the whole name buffer skips many entries at once.
            if (word.Length > ShortWord && (id = index.NextNameWith(word, id)) < 0)
                break;
            ref readonly var name = ref signatures[id];
            if ((letters & ~name.Letters) != 0)
                continue;

            var startsWord = (name.Initials & initial) != 0;
            var mayBeWhole = name.Length - word.Length <= 1 || !_query.IsOneName || IsUnderscored(id, name.Length - word.Length);
            var atBest = mayBeWhole ? new Match(true, true, true, 1) : new Match(startsWord, startsWord, false, (float)word.Length / name.Length);
            if (scorer.Ceiling(id, atBest) >= _best.Floor && MatchName(id) is { } match && !byBookmark.ContainsKey(id))
                Offer(id, match);
        }
    }

    private void Romanized()
    {
        var matches = new Dictionary<int, Match>();
        foreach (var (id, path) in index.Romanized())
        {
            if (RomanizedMatcher.Find(_query, path) is { } match)
                matches[id] = match;
        }

        foreach (var bookmark in search.Bookmarks.Where(bookmark => Romanization.AppliesTo(bookmark.Name)))
        {
            var id = index.Find(bookmark.Path);
            if (id >= 0 && RomanizedMatcher.Find(_query, PathText.Join(bookmark.Path, bookmark.Name)) is { } match)
                matches[id] = matches.TryGetValue(id, out var other) ? Better(id, match, other) : match;
        }

        foreach (var (id, match) in matches)
            Offer(id, match, names.RomanizedGain(index.Path(id)));
    }

    private bool IsUnderscored(int id, int untyped) => untyped <= LiteralMatcher.MostDecoration && index.Name(id).Text.Contains((byte)'_');

    private Match? MatchName(int id) => LiteralMatcher.Find(_query, index.Name(id), index.FoldedPath(id));

    /// <summary>A bookmark's name counts as a second name of its directory.</summary>
    private Dictionary<int, Match> MatchBookmarks()
    {
        var matches = new Dictionary<int, Match>();
        foreach (var bookmark in search.Bookmarks)
        {
            if (index.Find(bookmark.Path) is not (>= 0 and var id))
                continue;

            var name = bookmark.Folded;
            var found = LiteralMatcher.Find(_query, name, _query.IsOneName ? default : [.. index.FoldedPath(id), (byte)'/', .. name.Text]);
            if (found is null && search.Loose && bookmark.Note is { } note && Folding.Fold($"{bookmark.Name} {note}") is var text
                && _query.Parts.All(word => text.AsSpan().IndexOf(word) >= 0))
            {
                found = default(Match);
            }

            if (found is { } match)
                matches[id] = matches.TryGetValue(id, out var other) ? Better(id, match, other) : match;
        }

        return matches;
    }

    private Match Better(int id, Match a, Match b) => scorer.Score(id, a).Name >= scorer.Score(id, b).Name ? a : b;

    /// <summary>Offers each ancestor that holds all the words, with the score of the best visited directory within it.</summary>
    private void AnyOrder()
    {
        if (_query.Parts.MaxBy(word => word.Length) is not { } longest)
            return;

        var from = search.Below is null ? 0 : Folding.Fold(search.Below).Length;
        var found = new Dictionary<string, (int Id, Match Match, double Score)>();
        var lookUp = found.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var id = index.NextPathWith(longest, 0); id >= 0; id = index.NextPathWith(longest, id + 1))
        {
            var folded = index.FoldedPath(id);
            if (!IsEligible(id) || GuessMatcher.AnyOrder(_query, folded, Math.Max(from, names.SharedWithHome(folded))) is not (> 0 and var length))
                continue;

            var ancestor = index.Path(id).AsSpan();
            for (var levels = folded[length..].Count((byte)'/'); levels > 0; levels--)
                ancestor = ancestor[..ancestor.LastIndexOf('/')];
            var match = FitOfName(folded[(folded[..length].LastIndexOf((byte)'/') + 1)..length]);
            var known = lookUp.TryGetValue(ancestor, out var best);
            if (known && scorer.Ceiling(id, match) < best.Score)
                continue;
            var score = scorer.Score(id, match).Total;
            if (!known || score > best.Score)
                lookUp[ancestor] = (id, match, score);
        }

        foreach (var (path, (id, match, score)) in found)
        {
            if (_best.Admits(score, path))
                _best.Add(new Candidate(path, _kind, match, scorer.Score(id, match), index.UsageOf(path)));
        }
    }

    private Match FitOfName(ReadOnlySpan<byte> name)
    {
        var typed = 0;
        foreach (var word in _query.Parts)
            typed += name.IndexOf(word) >= 0 ? word.Length : 0;
        return new Match(true, false, typed == name.Length, Math.Min(1f, (float)typed / Math.Max(1, name.Length)));
    }

    private void Initials()
    {
        var letters = NameSignature.Of(Array.FindAll(_query.Last, b => !GuessMatcher.IsContinuation(b)));
        var signatures = index.Signatures;
        for (var id = 0; id < signatures.Length; id++)
        {
            if ((letters & ~signatures[id].Initials) == 0 && GuessMatcher.Initials(_query.Last, index.Name(id)) is { } match && FollowsLeadingWords(id))
                Offer(id, match);
        }
    }

    private void Loose()
    {
        var words = _query.Parts;
        var letters = words.Aggregate(0U, (set, word) => set | NameSignature.Narrow(word));
        var pathLetters = index.PathLetters;
        for (var id = 0; id < pathLetters.Length; id++)
        {
            if ((letters & ~pathLetters[id]) != 0)
                continue;
            var ceiling = scorer.Ceiling(id, default);
            if (ceiling < _best.Floor)
                continue;

            var path = index.FoldedPath(id);
            var gaps = 0;
            for (var i = 0; i < words.Length && gaps >= 0; i++)
                gaps = GuessMatcher.Gaps(words[i], path) is >= 0 and var more ? gaps + more : -1;
            if (gaps >= 0 && ceiling + NameScorer.OfGaps(gaps) >= _best.Floor)
                Offer(id, default, NameScorer.OfGaps(gaps));
        }
    }

    private bool FollowsLeadingWords(int id) =>
        _query.IsOneName || LiteralMatcher.LeadsUpTo(_query, index.FoldedPath(id)[..^index.Name(id).Text.Length]);

    private bool IsEligible(int id) =>
        scorer.IsCandidate(id)
        && (search.Below is null || PathText.IsBelow(index.Path(id), search.Below))
        && (search.Unwanted.IsEmpty || !search.Unwanted.AreIn(names.BeyondHome(index.FoldedPath(id))));

    private void Offer(int id, Match match, double adjustment = 0)
    {
        if (scorer.Ceiling(id, match) + adjustment < _best.Floor || !IsEligible(id))
            return;

        var parts = scorer.Score(id, match);
        parts = parts with { Name = parts.Name + adjustment };
        if (_best.Admits(parts.Total, index.Path(id)))
            _best.Add(new Candidate(index.Path(id), _kind, match, parts, index.Entries[id].Usage));
    }
}
