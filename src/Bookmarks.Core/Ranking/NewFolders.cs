using System.Buffers;
using System.Text;

namespace Bookmarks.Core;

/// <summary>Finds the matches among the folders that were never entered. It allocates only for those that may be kept.</summary>
internal sealed class NewFolders(RankingSources sources, Search search, Matcher matcher, Scorer scorer)
{
    private const int LongestName = 256;

    /// <summary>A shorter word is one slip away from some folder wherever there are many.</summary>
    private const int ShortestTypo = 5;

    private readonly Query _query = search.Query;

    /// <summary>Buffers for the folded name of the current folder, and for where its words start.</summary>
    private readonly byte[] _name = new byte[LongestName];

    private readonly bool[] _starts = new bool[LongestName];

    private MatchStage? _lastStage;

    /// <summary>
    /// The first shortlist of this stage was too short, as for a name that thousands of folders have. The tree then says which of them are
    /// in other checkouts, since asking the disk about each would take too long.
    /// </summary>
    private bool _isWidened;

    public void Collect(MatchStage stage, Folder top, TopK shortlist)
    {
        (_isWidened, _lastStage) = (stage == _lastStage, stage);
        var parentOfSiblings = scorer.ParentOfSiblings is { } parent ? top.Find(parent) : null;
        double CeilingNeeded(Folder folder) => shortlist.Floor - (folder.Parent == parentOfSiblings ? scorer.SiblingLead : 0);

        void ForEach(ulong letters, int mostAbsent, Func<NameShape, bool> mayFit, Func<Folder, Match?> match)
        {
            bool MayHold(Folder folder) => NameFilter.MayHold(folder.Letters, letters, mostAbsent);

            void Take(Folder folder)
            {
                if (folder is { IsDiscoverable: true, IsSkipped: false } && match(folder) is { } found && scorer.Ceiling(found, use: default) >= CeilingNeeded(folder))
                    Offer(folder, found, top, shortlist);
            }

            if (search.Below is not null)
            {
                top.Find(search.Below)?.Collect(MayHold, Take);
                return;
            }

            // The quick tests of the index go by the ceiling, which does not hold for siblings.
            foreach (var sibling in parentOfSiblings?.Children.Where(MayHold) ?? [])
                Take(sibling);
            if (scorer.Ceiling(stage == MatchStage.Loose ? Match.Loose(gaps: 0) : Match.WholeName, use: default) >= shortlist.Floor)
                sources.Discovered!.Index().Collect(letters, mostAbsent, mayFit, Take, exceptIn: parentOfSiblings);
        }

        if (stage == MatchStage.AsTyped)
        {
            var longest = LongestThatReaches(shortlist.Floor);
            ForEach(NameFilter.Of(_query.Last), mostAbsent: 0, shape => shape.Length <= longest, folder => AsTyped(folder, CeilingNeeded(folder)));
        }
        else if (stage == MatchStage.Guess && _query.IsOneName && _query.Letters >= ShortestTypo)
        {
            Match? Typo(Folder folder) => matcher.Typo(stage, NameOf(folder)) is { IsDoubtful: false } typo ? typo : null;
            ForEach(NameFilter.OfLetters(_query.Last), mostAbsent: 1, shape => matcher.MayGuess(stage, shape.Signature), Typo);
        }
        else if (stage == MatchStage.Loose && !_query.IsAnchored)
        {
            var loose = new LooseFolderMatcher(_query, top.Find(search.Home));
            foreach (var word in Enumerable.Range(0, _query.Parts.Length))
                ForEach(loose.LettersOf(word), mostAbsent: 0, _ => true, folder => loose.Gaps(folder, word) is >= 0 and var gaps ? Match.Loose(gaps) : null);
        }
    }

    /// <summary>Checks on the disk what a scan cannot know: whether it is a cache, or was forgotten under another name.</summary>
    public bool MayOffer(Candidate place)
    {
        var isLinkToForgotten = place.Folder is { Kind: not FolderKind.Plain } && IsForgotten(sources.Disk.RealPath(place.Path));
        return (place.Folder is null || sources.Discovered!.IsWorthOffering(place.Folder, place.Path)) && !isLinkToForgotten && !IsForgotten(place.Path);
    }

    /// <summary>A link and its target of the same name are one place, and no rivals. The link is the spelling that the user made.</summary>
    public void RemoveTargetsOfLinks(List<Candidate> places)
    {
        foreach (var link in places.FindAll(place => place.Folder?.Kind == FolderKind.Link))
        {
            var target = sources.Disk.RealPath(link.Path);
            if (target != link.Path && PathText.Name(target) == PathText.Name(link.Path))
                places.RemoveAll(place => place.IsNew && place.Path == target);
        }
    }

    private static Folder? CheckoutAbove(Folder folder)
    {
        var checkout = folder.Parent;
        while (checkout is { IsCheckout: false })
            checkout = checkout.Parent;
        return checkout;
    }

    private bool IsForgotten(string path) => sources.History.IsKeptUndiscovered(path, sources.Disk);

    /// <summary>The length of the longest name that could score this much. The share that was typed falls with the length.</summary>
    private int LongestThatReaches(double floor)
    {
        var length = _query.IsOneName ? _query.Last.Length : LongestName;
        while (length < LongestName && scorer.Ceiling(Match.WholeName with { Whole = false, Coverage = _query.Last.Length / (length + 1f) }, use: default) >= floor)
            length++;
        return length;
    }

    private Match? AsTyped(Folder folder, double floor)
    {
        if (_query.IsEmpty)
            return folder.Name.StartsWith('.') ? null : default(Match);

        // The name rules most folders out. Building a path is dear.
        var name = NameOf(folder);
        var atBest = _query.IsOneName ? LiteralMatcher.Find(_query, name, path: []) : name.Text.IndexOf(_query.Last) >= 0 ? Match.WholeName : null;
        var isWorthMatching = atBest is { } bound ? scorer.Ceiling(bound, use: default) >= floor : !Ascii.IsValid(folder.Name);
        var match = !isWorthMatching ? null : _query.IsOneName && atBest is not null ? atBest : matcher.Find(MatchStage.AsTyped, folder.Path);

        // A match in the middle of a word is usually rejected: among so many folders, it would be found by chance.
        return match is { WordStart: true } || search.Loose || _query.MustEnd || folder.Parent!.IsRoot ? match : null;
    }

    private FoldedName NameOf(Folder folder)
    {
        if (Ascii.ToLower(folder.Name, _name, out var length) != OperationStatus.Done)
            return FoldedName.Of(folder.Name);
        Folding.MarkStarts(folder.Name, _starts);
        return new FoldedName(_name.AsSpan(0, length), _starts.AsSpan(0, length));
    }

    private void Offer(Folder folder, Match match, Folder top, TopK shortlist)
    {
        var isUnlikelyOutput = folder.IsOutput && !IsMeant(folder, match, top);
        var path = folder.Path;
        var ownUse = sources.History.Index.UsageOf(path);
        var isKnown = ownUse.Visits > 0 || scorer.IsBookmarked(path);
        if (isKnown || (isUnlikelyOutput && !search.Loose) || !matcher.IsWanted(path))
            return;

        var checkout = _isWidened && !folder.IsCheckout ? CheckoutAbove(folder)?.Path : null;
        if (scorer.Estimate(path, match, use: default, shortlist.Floor, checkout: checkout, own: ownUse) is { } estimate)
            shortlist.Add((isUnlikelyOutput ? estimate.With((Signal.OnlyListed, 1)) : estimate) with { IsSupposed = true, Folder = folder });
    }

    /// <summary>
    /// Whether the user can only have meant this ignored folder: they typed its whole name, and are in its checkout or named that.
    /// Every checkout has a target or a build, and the next command there is often rm.
    /// </summary>
    private bool IsMeant(Folder output, Match match, Folder top)
    {
        if (!match.Whole)
            return false;

        var owner = CheckoutAbove(output) ?? output.Parent!;
        if (search.Below is not null && PathText.IsWithin(search.Below, owner.Path))
            return true;
        if (!_query.IsOneName)
            return LiteralMatcher.Find(_query, FoldedName.Of(output.Name), Folding.Fold("/" + PathText.Relative(output.Path, owner.Parent!.Path))) is not null;

        // A checkout around the current one does not count: the main checkout's target is not that of a worktree inside it.
        var here = search.Cwd is null ? null : top.Toward(search.Cwd).Reached;
        while (here is not null && here != owner && !(here.IsCheckout && owner.IsCheckout))
            here = here.Parent;
        return here == owner;
    }
}
