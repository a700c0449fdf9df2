using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>A decision, and what else has to be done if it is carried out.</summary>
/// <param name="Decision">Go, ask or fail; never <see cref="Decision.Missing"/>.</param>
internal sealed record JumpPlan(Decision Decision)
{
    /// <summary>The destination has moved, and what is known of it is to follow.</summary>
    public FolderMove? Follow { get; init; }

    /// <summary>A path that was followed earlier is a folder again, and is to get back what it had.</summary>
    public ReturnedFolder? Returned { get; init; }

    /// <summary>A missing folder that was looked for and not found.</summary>
    public string? SoughtInVain { get; init; }

    public bool ChangesBookmarks => Follow is not null || Returned is not null;
}

/// <summary>Has Core decide a jump, and works out what becomes of it where folders have moved. It changes nothing.</summary>
/// <param name="scope">Null where discovery is off.</param>
internal sealed class JumpPlanner(ReadContext state, ShellContext here, DiscoveryScope? scope)
{
    private readonly MovedFolderFinder _finder = new(state, scope);

    public JumpPlan Plan(JumpArguments arguments)
    {
        var decision = Decide(arguments, state.History, state.BookmarksOf(here.Session));

        // A cd must do no more than the shell's own would.
        if (arguments.AsCd)
            return new JumpPlan(decision is Decision.Missing missing ? missing.Otherwise : decision);
        if (ReturnedFolder.Find(state, (decision as Decision.Go)?.Path) is { } returned)
            return AfterReturn(returned, arguments);
        return decision is Decision.Missing gone ? Search(gone, arguments) : new JumpPlan(decision);
    }

    private Decision Decide(JumpArguments arguments, IHistoryView history, BookmarkSet bookmarks)
    {
        var sources = new RankingSources(history, state.Settings.Exclude, state.Disk, arguments.AsCd ? null : scope);
        return new Navigator(sources, bookmarks, state.WithRealCwd(here)).Jump(arguments, state.Settings.NeverAsks ? Settings.UsualThreshold : state.Settings.Threshold);
    }

    /// <summary>Decides on a copy of the state, in which the old path has its bookmarks and history back.</summary>
    private JumpPlan AfterReturn(ReturnedFolder returned, JumpArguments arguments)
    {
        var history = state.History.Copy();
        var bookmarks = returned.GiveBack(history, state.Bookmarks).ApplyTo(state.Bookmarks);
        history.IndexBookmarks(bookmarks);

        var decision = Decide(arguments, history, new BookmarkSet(bookmarks, here.Session));
        var (from, to) = returned.Move;
        var because = $"{here.Show(from)} is a folder again, so it has its bookmarks and history back from {here.Show(to)}";
        Decision Told(Decision some) => some switch
        {
            Decision.Go go => go with { Announce = true, Because = because },
            Decision.Ask ask => ask with { Otherwise = Told(ask.Otherwise) },
            Decision.Missing missing => Told(missing.Otherwise),
            _ => some,
        };
        return new JumpPlan(Told(decision)) { Returned = returned };
    }

    private JumpPlan Search(Decision.Missing missing, JumpArguments arguments)
    {
        // A deleted folder stays in the history, and must not slow down every jump that has a runner-up.
        var hasRunnerUp = missing.Otherwise is Decision.Go or Decision.Ask { Otherwise: Decision.Go };
        if (hasRunnerUp && state.WasSoughtLately(missing.Folder, here.Time))
            return new JumpPlan(missing.Otherwise);
        if (_finder.Find(missing.Folder, isUrgent: !hasRunnerUp) is not { } move)
            return new JumpPlan(WithAdvice(missing.Otherwise, missing.Folder)) { SoughtInVain = hasRunnerUp ? missing.Folder : null };

        var path = move.NewPathOf(missing.Intended.Path);
        if (!missing.Intended.Create)
            path = new PathResolver(here, state.BookmarksOf(here.Session), state.Disk).Enter(path);
        var go = missing.Intended with { Path = path, Announce = true };
        if (SetAside.Is(move))
            return new JumpPlan(AskAboutSetAside(move, go, missing.Otherwise, arguments));

        var because = $"moved from {here.Show(move.From)}; 'bm undo' takes that back";
        return new JumpPlan(go with { Because = because, Event = go.Event is null ? null : go.Event with { Path = path } }) { Follow = move };
    }

    /// <summary>Only the user may send a jump into a folder that was set aside. Its bookmarks wait for the old path to come back.</summary>
    private Decision AskAboutSetAside(FolderMove move, Decision.Go go, Decision otherwise, JumpArguments arguments)
    {
        var because = $"{here.Show(move.From)} was set aside as {here.Show(move.To)}";
        var habit = state.History.HabitOf(Query.Typed(arguments.Words, here.Home), here.Time);
        if (habit.Destinations is [var latest, ..] && latest.Path == go.Path)
            return go with { Because = because, Event = null };
        if (otherwise is Decision.Go other && !PathText.IsWithin(other.Path, move.To))
            return other with { Because = because };

        var failure = new Decision.Fail($"{because}; if it has moved for good, {MoveCommand(move.From, move.To)} carries it over");
        var others = (otherwise as Decision.Ask)?.Choices ?? [];
        return go.Create ? failure : new Decision.Ask([.. others.Prepend(go.Path).Distinct()], $"{because}. Which {string.Join(' ', arguments.Words)}?", failure);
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
