using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>A decision, and what else has to be done if the jump goes.</summary>
/// <param name="Decision">Never <see cref="Decision.Missing"/>.</param>
internal sealed record JumpPlan(Decision Decision)
{
    /// <summary>The destination has moved, and what is known of it is to follow.</summary>
    public FolderMove? Follow { get; init; }

    /// <summary>The moves that were followed earlier, and by whose old name this jump goes.</summary>
    public IReadOnlyList<FollowedMove> Unconfirmed { get; init; } = [];

    /// <summary>The user has answered that the old name is to lead to the new place.</summary>
    public bool IsConfirmed { get; init; }

    /// <summary>A path that was followed earlier is a folder again, and is to get back what it had.</summary>
    public FollowedMove? MoveBack { get; init; }

    public bool ChangesBookmarks => Follow is not null || MoveBack is not null;
}

/// <summary>Has Core decide a jump, and works out what becomes of it where folders have moved. It changes nothing.</summary>
/// <param name="scope">Null where discovery is off.</param>
internal sealed class JumpPlanner(ReadContext state, ShellContext here, DiscoveryScope? scope)
{
    private readonly MovedFolderFinder _finder = new(state, scope);

    private BookmarkSet Bookmarks => state.BookmarksOf(here.Session);

    public JumpPlan Plan(JumpArguments arguments)
    {
        var navigator = NavigatorFor(arguments.AsCd ? null : scope);
        var decision = navigator.Jump(arguments, state.Settings.NeverAsks ? Settings.UsualThreshold : state.Settings.Threshold);

        // A cd must do no more than the shell's own would.
        if (arguments.AsCd)
            return new JumpPlan(decision is Decision.Missing absent ? absent.Otherwise : decision);

        var bookmark = navigator.NamedBookmark(arguments)?.Bookmark;
        if (decision is Decision.Missing missing)
        {
            var plan = Find(missing) is { } move
                ? AfterMove(navigator, missing, move, new Target(arguments, bookmark, move.NewPathOf(missing.Folder), here))
                : new JumpPlan(WithAdvice(missing.Otherwise, missing.Folder));
            if (plan.Follow is not null)
                return plan;
            decision = plan.Decision;
        }

        // A path, a step back and a step up mean what they say, wherever folders have moved.
        var isByName = decision.Lead() is { } lead && (bookmark is not null || (lead.Event is not null && arguments.Mode == JumpMode.Find));
        return isByName ? WithEarlierMoves(decision, new Target(arguments, bookmark, bookmark?.Path ?? decision.Lead()!.Path, here)) : new JumpPlan(decision);
    }

    /// <summary>The decision is to go to the chosen path.</summary>
    public JumpPlan PlanChoice(string[] words, string path)
    {
        var query = Query.Typed(words, here.Home);
        var choice = new Decision.Go(path) { Event = new NavigationEvent(NavigationKind.Pick, here.Time, here.Session, here.Cwd, path, query.Key) };
        var isBookmark = words is [var word] && Bookmarks.Locate(word, byNumber: true) is not null;
        var plan = Plan(new JumpArguments(isBookmark ? JumpMode.Bookmark : JumpMode.Find, words) { Known = true });
        if (plan is { Decision: Decision.Ask { Otherwise: Decision.Go asked } } and ({ Follow: not null } or { Unconfirmed.Count: > 0 }) && asked.Path == path)
            return plan with { Decision = choice with { Because = plan.Follow is null ? null : asked.Because }, IsConfirmed = true };

        var isSubstitute = !query.IsEmpty && NavigatorFor(discovered: null).IsUsualPlaceMissing(words);
        return new JumpPlan(isSubstitute ? choice with { Event = choice.Event with { Kind = NavigationKind.Substitute } } : choice);
    }

    private static Decision.Go Redirected(Decision.Go go, string path, string because) =>
        go with { Path = path, Announce = true, Because = because, Event = go.Event is null ? null : go.Event with { Path = path } };

    private static Decision.Go TeachingNothing(Decision.Go go) => go with { Event = go.Event is null ? null : go.Event with { Kind = NavigationKind.Neutral } };

    private Navigator NavigatorFor(DiscoveryScope? discovered) =>
        new(new RankingSources(state.History, state.Settings.Exclude, state.Disk, discovered), Bookmarks, state.WithRealCwd(here));

    private FolderMove? Find(Decision.Missing missing) => _finder.Find(missing.Folder, isUrgent: missing.Otherwise.Lead() is null);

    private string MovedFrom(FolderMove move) => $"moved from {here.Show(move.From)}; to keep the old path on record, run 'bm undo'";

    private JumpPlan AfterMove(Navigator navigator, Decision.Missing missing, FolderMove move, Target target)
    {
        var entered = navigator.Enter(Redirected(missing.Intended, move.NewPathOf(missing.Intended.Path), MovedFrom(move)));
        if (entered is not Decision.Go go)
            return new JumpPlan(entered);
        if (SetAside.Is(move))
            return new JumpPlan(AskAboutSetAside(move, go, missing.Otherwise, target.Arguments));
        return new JumpPlan(move.HasOutdated(target.Words, target.Folder) ? AskAboutOldName(move, go, missing.Otherwise, target) : go) { Follow = move };
    }

    /// <summary>For a jump whose destination is there. It may have been another folder before, or have an old path that is back.</summary>
    private JumpPlan WithEarlierMoves(Decision decision, Target target)
    {
        var lead = decision.Lead()!;
        var moves = state.History.Followed.Values.OrderByDescending(followed => (followed.Time, followed.Move.From.Length)).ToList();
        foreach (var followed in moves)
        {
            if (decision is Decision.Go && target.OldPathIfBack(followed, lead.Path, state.Disk) is { } old)
            {
                var (from, to) = followed.Move;
                var because = $"{here.Show(from)} is a folder again, so it has its bookmarks and history back from {here.Show(to)}";
                return new JumpPlan(Redirected(lead, old, because)) { MoveBack = followed };
            }
        }

        var outdated = moves.FindAll(followed => !followed.IsConfirmed && target.WasCarriedBy(followed) && followed.Move.HasOutdated(target.Words, target.Folder));
        if (outdated is [var latest, ..])
            return new JumpPlan(AskAboutOldName(latest.Move, lead, decision, target)) { Unconfirmed = outdated };

        // The words name the folder as it is now, and its history is still under its former path.
        var former = decision is Decision.Go && Bookmarks.At(lead.Path) is null ? state.History.FormerPathOf(lead.Path, state.Disk) : null;
        return former is not null && _finder.Find(former, isUrgent: false) is { } renamed && !SetAside.Is(renamed)
            ? new JumpPlan(Redirected(lead, lead.Path, MovedFrom(renamed))) { Follow = renamed }
            : new JumpPlan(decision);
    }

    /// <summary>"mv out release; j out &amp;&amp; rm *" must not empty the release. With nobody to ask the jump goes, and teaches nothing.</summary>
    private Decision.Ask AskAboutOldName(FolderMove move, Decision.Go go, Decision others, Target target)
    {
        var choices = (others as Decision.Ask)?.Choices ?? (others is Decision.Go other ? [other.Path] : []);
        return new Decision.Ask([.. choices.Prepend(go.Path).Distinct()], target.Words.Text, TeachingNothing(go), $"{here.Show(move.From)} is now {here.Show(move.To)}");
    }

    /// <summary>Only the user may send a jump into a folder that was set aside. Its bookmarks wait for the old path to come back.</summary>
    private Decision AskAboutSetAside(FolderMove move, Decision.Go go, Decision otherwise, JumpArguments arguments)
    {
        var because = $"{here.Show(move.From)} was set aside as {here.Show(move.To)}";
        var habit = state.History.HabitOf(Query.Typed(arguments.Words, here.Home), here.Time);
        if (habit.Destinations is [var latest, ..] && latest.Path == go.Path)
            return TeachingNothing(go) with { Because = because };
        if (otherwise is Decision.Go other && !PathText.IsWithin(other.Path, move.To))
            return other with { Because = because };

        var failure = new Decision.Fail($"{because}; if it has moved for good, {MoveCommand(move.From, move.To)} carries it over");
        var others = (otherwise as Decision.Ask)?.Choices ?? [];
        return go.Create ? failure : new Decision.Ask([.. others.Prepend(go.Path).Distinct()], string.Join(' ', arguments.Words), failure, because);
    }

    private Decision WithAdvice(Decision decision, string missing) => decision switch
    {
        Decision.Fail fail when _finder.Likely(missing) is { } likely =>
            new Decision.Fail($"{fail.Message}; if it is now {here.Show(likely)}, {MoveCommand(missing, likely)} carries it over"),
        Decision.Fail fail => new Decision.Fail($"{fail.Message}; if it has moved, {MoveCommand(missing, to: null)} carries it over"),
        Decision.Ask ask => ask with { Otherwise = WithAdvice(ask.Otherwise, missing) },
        _ => decision,
    };

    private string MoveCommand(string from, string? to) => $"'bm mv {Typed(from)} {(to is null ? "NEW" : Typed(to))}'";

    /// <summary>People paste advice, so a name that a shell would read as more than text is left for them to type.</summary>
    private string Typed(string path)
    {
        var shown = here.Show(path);
        if (shown.All(c => char.IsLetterOrDigit(c) || c is '~' or '/' or '.' or '-' or '_' or ':'))
            return shown;
        return path.All(c => char.IsLetterOrDigit(c) || c is ' ' or '/' or '.' or '-' or '_' or ':') ? $"\"{path}\"" : "PATH";
    }
}
