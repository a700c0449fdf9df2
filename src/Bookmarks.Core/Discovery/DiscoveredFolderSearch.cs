using System.Buffers;
using System.Text;

namespace Bookmarks.Core;

/// <summary>Goes through the folders once and keeps the best matches. It allocates only for those that may be kept.</summary>
/// <param name="isNew">Whether a path may be offered as one that was never entered.</param>
internal sealed class DiscoveredFolderSearch(Folder top, IDiscoveredFolders folders, Search search, NameScorer names, string? project, Func<string, bool> isNew)
{
    private const int LongestName = 256;

    private readonly Query _query = search.Query;
    private readonly ulong _letters = NameFilter.Of(search.Query.Last);
    private readonly (Folder Reached, int StepsLeft) _here = search.Cwd is null ? (top, 0) : top.Toward(search.Cwd);
    private readonly Folder? _project = project is null ? null : top.Find(project);

    /// <summary>Buffers for the folded name of the current folder, and for where its words start.</summary>
    private readonly byte[] _name = new byte[LongestName];
    private readonly bool[] _starts = new bool[LongestName];

    private TopK _best = new(0);

    /// <param name="remoteness">How many levels it lies below the nearest folder that the user has been in or passed through.</param>
    public static double LocationScore(bool isInProject, int steps, int remoteness) =>
        (isInProject ? Weights.Project : 0) - (Weights.Distance * Math.Log(1 + steps)) - (Weights.Remoteness * remoteness);

    public List<Candidate> Best(int limit)
    {
        _best = new TopK(limit);
        Collect(_letters, Consider);
        return _best.ToList();
    }

    /// <summary>The best folders that <see cref="LooseFolderMatcher"/> accepts.</summary>
    public List<Candidate> Loose(int limit)
    {
        _best = new TopK(limit);
        var matcher = new LooseFolderMatcher(_query, top.Find(search.Home));
        for (var word = 0; word < _query.Parts.Length; word++)
        {
            Collect(matcher.LettersOf(word), folder =>
            {
                if (folder is { IsDiscoverable: true, IsSkipped: false } && matcher.Gaps(folder, word) is >= 0 and var gaps)
                    Offer(folder, MatchKind.Loose, default, NameScorer.OfGaps(gaps));
            });
        }

        return _best.ToList();
    }

    /// <summary>The best folders that <see cref="RomanizedMatcher"/> accepts.</summary>
    public List<Candidate> Romanized(int limit)
    {
        _best = new TopK(limit);
        Collect(_letters, folder =>
        {
            if (folder is { IsDiscoverable: true, IsSkipped: false } && HasOtherScript(folder) && RomanizedMatcher.Find(_query, folder.Path) is { } match)
                Offer(folder, MatchKind.Romanized, match, names.RomanizedGain(folder.Path));
        });
        return _best.ToList();
    }

    /// <summary>A parent's name counts only if there is an earlier word to match it.</summary>
    private bool HasOtherScript(Folder folder) =>
        Romanization.AppliesTo(folder.Name) || (!_query.IsOneName && folder.Parent is { } parent && HasOtherScript(parent));

    private void Collect(ulong letters, Action<Folder> take)
    {
        if (search.Below is null)
            folders.Index().Collect(letters, take);
        else
            top.Find(search.Below)?.Collect(folder => (folder.Letters & letters) == letters, take);
    }

    private static int DepthOf(Folder folder)
    {
        var depth = 0;
        for (var at = folder.Parent; at is not null; at = at.Parent)
            depth++;
        return depth;
    }

    /// <summary>How many levels up and then down lead from the current directory to the folder.</summary>
    private int StepsTo(Folder folder)
    {
        var (from, steps) = _here;
        var lead = DepthOf(folder) - DepthOf(from);
        for (var to = folder; to != from; steps++)
        {
            if (lead > 0)
                (to, lead) = (to.Parent!, lead - 1);
            else
                (from, lead) = (from.Parent!, lead + 1);
        }

        return steps;
    }

    private int RemotenessOf(Folder folder)
    {
        var remoteness = 0;
        for (var at = folder; at is { IsOnVisitedPath: false }; at = at.Parent)
            remoteness += at.IsOutput && IsMine(at) ? 0 : 1;
        return remoteness;
    }

    /// <summary>The checkout that an ignored folder belongs to, or its parent if there is none.</summary>
    private static Folder OwnerOf(Folder output)
    {
        var checkout = output.Parent;
        while (checkout is { IsCheckout: false })
            checkout = checkout.Parent;
        return checkout ?? output.Parent!;
    }

    /// <summary>A checkout around the current one does not count: the main checkout's target is not that of a worktree inside it.</summary>
    private bool IsMine(Folder output)
    {
        var owner = OwnerOf(output);
        return owner.IsCheckout ? owner == _project : owner == _here.Reached || _here.Reached.IsBelow(owner);
    }

    /// <summary>
    /// Whether the user can only have meant this ignored folder: they typed its whole name, and are in its checkout or named that.
    /// Every checkout has a target or a build, and the next command there is often rm.
    /// </summary>
    private bool IsMeant(Folder output, Match match)
    {
        if (!match.Whole)
            return false;
        if (_query.IsOneName && IsMine(output))
            return true;

        var owner = OwnerOf(output);
        if (search.Below is not null && PathText.IsWithin(search.Below, owner.Path))
            return true;

        var fromOwner = PathText.Relative(output.Path, owner.Parent!.Path);
        return !_query.IsOneName && LiteralMatcher.Find(_query, FoldedName.Of(output.Name), Folding.Fold("/" + fromOwner)) is not null;
    }

    private double LocationScoreOf(Folder folder)
    {
        var checkout = folder;
        while (checkout is { IsCheckout: false } && checkout != _project)
            checkout = checkout.Parent;
        return LocationScore(checkout is not null && checkout == _project, StepsTo(folder), RemotenessOf(folder));
    }

    private void Consider(Folder folder)
    {
        if (folder is { IsDiscoverable: true, IsSkipped: false } && Fit(folder) is { } match)
            Offer(folder, MatchKind.Literal, match, adjustment: 0);
    }

    private void Offer(Folder folder, MatchKind kind, Match match, double adjustment)
    {
        // Only a list to choose from shows the other ignored folders, and it shows them last.
        var isUnlikely = folder.IsOutput && !IsMeant(folder, match);
        if (isUnlikely && !search.Loose)
            return;

        var place = LocationScoreOf(folder) - (isUnlikely ? Weights.Tier : 0);
        if (names.Ceiling(match) + adjustment + place < _best.Floor)
            return;

        var path = folder.Path;
        if (!isNew(path) || (!search.Unwanted.IsEmpty && search.Unwanted.AreIn(names.BeyondHome(Folding.Fold(path)))))
            return;

        place -= SetAside.IsInBackup(path, search.Cwd) ? Weights.Backup : 0;
        var parts = new ScoreParts(names.Score(match, path, _query.IsOneName ? [] : Folding.Fold(path)) + adjustment, Use: 0, Habit: 0, place, Rule: 0);
        if (_best.Admits(parts.Total, path))
            _best.Add(new Candidate(path, kind, match, parts, default) { IsNew = true, Remoteness = RemotenessOf(folder) });
    }

    private Match? Fit(Folder folder)
    {
        if (_query.IsEmpty)
            return folder.Name.StartsWith('.') ? null : default(Match);

        var isPlain = Ascii.ToLower(folder.Name, _name, out var length) == OperationStatus.Done;
        if (isPlain && _name.AsSpan(0, length).IndexOf(_query.Last) < 0)
            return null;
        if (isPlain)
            Folding.MarkStarts(folder.Name, _starts);

        var name = isPlain ? new FoldedName(_name.AsSpan(0, length), _starts.AsSpan(0, length)) : FoldedName.Of(folder.Name);

        // A match in the middle of a word is usually rejected: among so many folders, it would be found by chance.
        var match = LiteralMatcher.Find(_query, name, _query.IsOneName ? [] : Folding.Fold(folder.Path));
        return match is { WordStart: true } || search.Loose || _query.MustEnd || folder.Parent!.IsRoot ? match : null;
    }
}
