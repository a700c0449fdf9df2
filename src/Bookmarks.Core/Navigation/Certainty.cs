using System.Text;

namespace Bookmarks.Core;

/// <summary>
/// Judges whether the best match is sure enough to go to unasked. A jump goes to a place that the user knows well, or to the
/// only good fit nearby. It asks about a little-known place that has a rival, a far-fetched match, and a destination that was left last time.
/// </summary>
internal sealed class Certainty(SearchResult found, Projects projects, AskWhen askWhen)
{
    /// <summary>So few letters fit some folder wherever there are many.</summary>
    private const int FewLetters = 2;

    /// <summary>Three Latin letters are one syllable, which many Han characters share.</summary>
    private const int FewRomanizedLetters = 3;

    /// <summary>A new folder counts as near up to this many levels below a visited path.</summary>
    private const int NearLevels = 2;

    private readonly Search _search = found.Search;
    private readonly Habit _habit = found.Ranker.Habit;
    private readonly Candidate _best = found.Ranked[0];

    /// <summary>A known place whose whole name was typed in Latin letters, where the best match as typed is only part of a name.</summary>
    private readonly Candidate? _wholeRomanized = found.Ranked[0] is { Kind: not MatchKind.Romanized, WholeName: false } ? found.Ranker.WholeRomanized() : null;

    /// <summary>Whether the best match is sure whatever else matches, so that no more have to be ranked.</summary>
    public bool NeedsNoRivals
    {
        get
        {
            if (_search.Query.IsEmpty)
                return true;
            if (IsHere || IsDoubted || MayBeSuperseded || _best.IsGuess || FitsWorseThanRomanized)
                return false;
            return IsSettled || (askWhen != AskWhen.Close && (IsHabitual || (IsKnownWell(_best) && _best.Match.WordStart)));
        }
    }

    /// <summary>The best of the other matches that the user may have meant; null if there is none.</summary>
    public Candidate? Rival => (FitsWorseThanRomanized ? _wholeRomanized : null)
        ?? Others.FirstOrDefault(Supersedes)
        ?? Others.FirstOrDefault(other => IsHinted(other) || (IsHere ? IsRivalOfHere(other) : IsRival(other)));

    /// <summary>A Latin spelling does not compete with a literal match, unless the user went there last time.</summary>
    private IEnumerable<Candidate> Others =>
        found.Ranked.Skip(1).Where(other => other.Kind != MatchKind.Romanized || _best.Kind != MatchKind.Literal || IsHinted(other));

    private bool FitsWorseThanRomanized => _wholeRomanized is not null && _wholeRomanized.Path != _best.Path && !IsSettled;

    private bool IsHere => _best.Path == _search.Cwd;

    private bool IsSettled => _habit.At(_best.Path)?.IsSettled() == true;

    /// <summary>One landing that the user was not asked about may have been a wrong one.</summary>
    private bool IsHabitual => _habit.At(_best.Path)?.LandingCount() > 1;

    /// <summary>Whether the last jumps by these words gave weak evidence against the best match, or only weak evidence for it.</summary>
    private bool IsDoubted => !IsEstablished && (_habit.Destinations.Any(d => d.Hints > 0) || _habit.At(_best.Path) is { Weight: 0, IsStandIn: false });

    private bool IsEstablished => _habit.At(_best.Path)?.IsEstablished() == true;

    private bool MayBeSuperseded => !IsSettled && _best.Usage.LastVisit > 0 && _search.Time - _best.Usage.LastVisit > Weights.SupersededAfterSeconds;

    private int Letters => _search.Query.Parts.Sum(word => word.Length);

    private bool HasFewLetters => Letters <= (_best.Kind == MatchKind.Romanized ? FewRomanizedLetters : FewLetters);

    /// <summary>Why the user should be asked, as one line for them; null if the jump is sure.</summary>
    public string? ReasonToAsk()
    {
        if (NeedsNoRivals)
            return null;
        if (FitsWorseThanRomanized)
            return "the best match is part of a name, and the words spell another name in full";
        if (IsHere)
            return _habit.At(_best.Path)?.IsChosenToStay != true && Others.Any(IsRivalOfHere) ? "you are here already, and another place matches" : null;
        if (IsDoubted && Rival is not null)
            return "last time, this jump did not seem to end in the right place";
        if (IsSettled)
            return null;
        if (_best.IsNew)
            return ReasonAgainstNewFolder();
        return _best.IsGuess ? ReasonAgainstGuess() : ReasonAgainstKnownPlace();
    }

    private string? ReasonAgainstKnownPlace()
    {
        if (Others.Any(Supersedes))
            return "the best match has not been visited for months, and another one has";
        if (IsHabitual || (IsKnownWell(_best) && _best.Match.WordStart))
            return askWhen == AskWhen.Close && Others.Any(IsNearlyLevel) ? "two places that you know well match about equally" : null;
        if (Rival is null || IsCounterpartOfKnownPlace())
            return null;
        return IsKnownWell(_best) ? "the best match is inside a word, and not the only one" : "the best match is seldom visited, and not the only one";
    }

    private string? ReasonAgainstNewFolder()
    {
        var isShortSpelling = _best.Kind == MatchKind.Romanized && HasFewLetters;
        if (!isShortSpelling && IsCounterpartOfKnownPlace())
            return null;
        if (Rival is not null)
            return "the best match was never visited, and is not the only one";
        if (HasFewLetters)
            return "the best match was never visited, and so few letters may fit it by chance";
        return IsBuried() ? "the best match was never visited, and is far from where you work" : null;
    }

    private string? ReasonAgainstGuess()
    {
        var word = Encoding.UTF8.GetString(_search.Query.Last);
        var isTypo = _best.Kind == MatchKind.Typo;
        var isPlausible = isTypo ? EvidentTypo.Fits(word, Folding.FoldToString(PathText.Name(_best.Path))) : !HasFewLetters;
        var isSure = isPlausible && (Rival is null || (isTypo && IsKnownWell(_best)));
        return isSure ? null : $"no name matches '{_search.Query.Text}', so this is a guess";
    }

    private bool IsKnownWell(Candidate place) => place.Usage.Visits >= Weights.VisitsToKnowWell || _search.IsBookmarked(place.Path);

    private bool Supersedes(Candidate other) => _best.IsSupersededBy(other) && IsKnownWell(other) && IsRival(other);

    private bool IsHinted(Candidate other) => _habit.At(other.Path)?.Hints > 0;

    /// <summary>A new folder with the name of the current directory is more likely a copy of it than a place to go to.</summary>
    private bool IsRivalOfHere(Candidate other) => !other.IsNew || (!_best.WholeName && !IsEstablished && PathText.Name(other.Path) != PathText.Name(_best.Path));

    private bool IsRival(Candidate other)
    {
        var checkouts = found.Ranker.Checkouts;
        if (other.IsNew && other.FitsAsWellAs(_best) && _best.FitsAsWellAs(other) && checkouts.IsMine(_best.Path) && !checkouts.IsMine(other.Path))
            return false;
        if (other.IsNew && !_best.IsNew)
            return (other.WholeName && !_best.WholeName) || !_best.Match.WordStart;
        if (IsKnownWell(other))
            return other.FitsAsWellAs(_best) || (other.Match.WordStart && _search.Query.IsOneName);
        return other.FitsAsWellAs(_best) && (_best.IsNew || other.Score >= _best.Score - Weights.FarBehind);
    }

    private bool IsNearlyLevel(Candidate other) => IsKnownWell(other) && other.Score > _best.Score - Weights.NearlyLevel;

    /// <summary>In a worktree or a second clone, the folder at the same place as a known one is as sure as that one.</summary>
    private bool IsCounterpartOfKnownPlace() =>
        Others.FirstOrDefault(other => !other.IsNew) is { } known && found.Ranker.Checkouts.IsCounterpart(_best.Path, known.Path);

    /// <summary>Whether the new folder lies in a backup or deep in a tree that the user does not work in, and the words did not say where to look.</summary>
    private bool IsBuried()
    {
        if (!_search.Query.IsOneName || _search.Below is not null || found.Ranker.Checkouts.IsMine(_best.Path))
            return false;
        if (SetAside.IsInBackup(_best.Path, _search.Cwd))
            return true;
        var parent = PathText.Parent(_best.Path) ?? _best.Path;
        var isInCheckout = projects.Checkout(parent) is not null;
        var isProject = !isInCheckout && projects.Checkout(_best.Path) is not null;

        // Other checkouts and programs' own folders are full of common names. ~/.config/nvim is no program's inside, but ~/.config/Code/logs is.
        var isInHiddenTree = PathText.WithTilde(PathText.Parent(parent) ?? parent, _search.Home).Contains("/.", StringComparison.Ordinal);
        return !isProject && _best.Remoteness > (isInCheckout || isInHiddenTree ? 1 : NearLevels);
    }
}
