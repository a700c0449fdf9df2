using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>
/// Answers jumps and choices. <see cref="Answer"/> decides and applies a jump, whichever method it came by. The methods only
/// put its decision in their own form.
/// </summary>
/// <param name="isDaemon">Whether the maintenance loop will save what a jump changes.</param>
internal sealed class JumpHandler(RequestPipeline pipeline, StoreCoordinator coordinator, Locations locations, bool isDaemon)
{
    private const int SaveMilliseconds = 200;
    private const string NeedsBm = "this jump needs bm";

    public JumpResult Jump(JumpRequest request)
    {
        var client = ClientAbilities.OfJump(request);
        var arguments = ArgumentsOf(request);
        var (decision, jump) = Answer(request, arguments, client);
        if (decision is Decision.Fail fail)
            throw new BookmarksException(fail.Message);

        SaveMoves();
        if (!jump.Create || client.CreatesDirectories)
            return jump;
        if (!arguments.DryRun)
            Files.CreateDirectories(jump.Path!);
        return jump with { Create = false };
    }

    /// <summary>On any error the shim asks bm instead, so whatever needs bm is an error here.</summary>
    public string ShellJump(JumpRequest request)
    {
        var client = ClientAbilities.OfShellJump(request);
        var isCd = request.AsCd ?? false;
        JumpArguments arguments;
        try
        {
            arguments = ArgumentsOf(request);
        }
        catch (BookmarksException e) when (client.ReadsFailures && e.Status == ExitStatus.Usage)
        {
            // A flag such as -l or --help, which only bm knows. bm also reports a flag that is wrong.
            return isCd ? ShellAnswer.Failure(e.Status, message: null) : ShellAnswer.RunBm;
        }

        var onlyPrints = arguments.DryRun && !request.DryRun;
        if (onlyPrints && client.ReadsFailures && !isCd)
            return ShellAnswer.RunBm;
        if (onlyPrints || MentionsVariable(arguments) || FileStamp.Of(coordinator.Files.Notice).Exists)
            throw new BookmarksException(NeedsBm);

        string Reword(string message) => ShellAnswer.Reword(message, request.Program);
        var (decision, jump) = Answer(request, arguments, client);
        if (decision is Decision.Fail fail)
            return client.ReadsFailures ? ShellAnswer.Failure(ExitStatus.Failure, isCd ? null : Reword(fail.Message)) : throw new BookmarksException(fail.Message);
        if (decision is Decision.NeedsBm)
            throw new BookmarksException(NeedsBm);

        var answer = ShellAnswer.Of(jump.Path!, jump.Push, jump.Announce, jump.Because, jump.Warning, request.Home ?? locations.Home);
        return (answer with { Messages = [.. answer.Messages.Select(Reword)] }).Encoded;
    }

    /// <summary>The text that a shell shows beside a jump that is being typed. It comes from a dry run, so it is what Enter does.</summary>
    /// <returns>Empty if the words are no jump, or if only bm can tell where they lead.</returns>
    public string Preview(JumpRequest request)
    {
        RequestValidation.All("words", request.Words);
        try
        {
            var arguments = ArgumentsOf(request);
            if ((arguments.DryRun && !request.DryRun) || MentionsVariable(arguments))
                return "";
            return JumpPreview.Of(Answer(request, arguments with { DryRun = true }, ClientAbilities.OfPreview(request)).Decision, request.Home ?? locations.Home);
        }
        catch (BookmarksException)
        {
            // A bad flag may be half typed, or one such as -l that only bm knows.
            return "";
        }
    }

    /// <summary>Learns a choice. If it answers the question about a renamed folder, all that is known of the folder follows.</summary>
    public Report Choose(ChooseRequest request)
    {
        var words = RequestValidation.All("words", request.Words ?? []);
        var path = RequestValidation.Absolute("path", request.Path);
        var report = pipeline.Decide(request, (state, here, scope) => new JumpPlanner(state, here, scope).PlanChoice(words, path), (state, here, plan) =>
        {
            var choice = (Decision.Go)plan.Decision;
            Apply(plan with { Decision = request.Cwd is null ? choice with { Event = choice.Event! with { From = "" } } : choice }, request, state, here);
            return choice.Because is null ? Report.Nothing : new Report([choice.Because], []);
        });
        SaveMoves();
        return report;
    }

    /// <summary>The daemon does not have the shell's variables.</summary>
    private static bool MentionsVariable(JumpArguments arguments) => arguments.Words.Any(word => word.Contains('$'));

    private static JumpArguments ArgumentsOf(JumpRequest request)
    {
        RequestValidation.Required("cwd", request.Cwd);
        var arguments = JumpArguments.Parse(RequestValidation.All("words", request.Words));
        return arguments with { AsCd = request.AsCd ?? false, DryRun = arguments.DryRun || request.DryRun, Sure = arguments.Sure || request.Sure };
    }

    /// <summary>What becomes of a plan for this caller.</summary>
    private static Decision ForClient(JumpPlan plan, JumpArguments arguments, ClientAbilities client, ShellContext here, bool neverAsks)
    {
        var decision = plan.Decision switch
        {
            Decision.Ask ask when arguments.Sure => NotSure(ask, here),
            Decision.Ask ask when neverAsks || arguments.AsCd || !(client.Asks || client.IsDirect) => ask.Otherwise,
            var other => other,
        };

        // Only bm can ask. And a shim may stop waiting, so a message that is given only once is left to bm too.
        var needsBm = decision is Decision.Ask or Decision.Go { Create: true }
            || (decision is Decision.Go go && (plan.ChangesBookmarks || (go.Announce && client.MayHideCd)));
        return client.IsDirect && needsBm ? new Decision.NeedsBm() : decision;
    }

    private static Decision.Fail NotSure(Decision.Ask ask, ShellContext here) =>
        new($"not sure: {ask.Because} {string.Join(", ", ask.Choices.Take(3).Select(here.Show))}{(ask.Choices.Count > 3 ? ", …" : "")}");

    /// <summary>The one place where a jump changes the state.</summary>
    private static void Apply(JumpPlan plan, ChangeRequest request, UpdateContext state, ShellContext here)
    {
        if (plan.Decision is not Decision.Go go || state.History.Sessions.GetValueOrDefault(here.Session)?.HasSeen(request.Token) == true)
            return;

        var relocator = new Relocator(state);
        if (plan.Follow is { } move)
            relocator.Follow(move, here.Time, plan.IsConfirmed);
        foreach (var followed in plan.IsConfirmed ? plan.Unconfirmed : [])
            relocator.Confirm(followed);
        if (plan.MoveBack is { } returned)
            relocator.MoveBack(returned);
        if (go.Event is not null && !request.Private)
            state.Record(go.Event with { Token = request.Token });
    }

    private static JumpResult ResultOf(Decision decision, JumpArguments arguments, IHistoryView history, Settings settings, string? warning) => decision switch
    {
        Decision.Go go => new JumpResult(go.Path, arguments.Push, go.Announce || settings.Echo, go.Create, warning, go.Because),
        Decision.Ask ask => new JumpResult(Path: null, arguments.Push, Warning: warning, Because: ask.Because, Choices: ask.Choices)
        {
            LastVisits = [.. ask.Choices.Select(history.Index.UsageOf).Select(usage => usage.Visits > 0 ? usage.LastVisit : JumpResult.NeverVisited)],
        },
        _ => new JumpResult(Path: null),
    };

    private Outcome Answer(JumpRequest request, JumpArguments arguments, ClientAbilities client)
    {
        var inWorktree = arguments.Mode == JumpMode.Worktree ? PlanWorktree(request, arguments) : null;
        JumpPlan Plan(ReadContext state, ShellContext here, DiscoveryScope? scope)
        {
            var goesOn = client.IsReleasedShim || (state.Settings.NeverAsks && (client.Asks || client.IsShim));
            var plan = inWorktree ?? new JumpPlanner(state, here, scope).Plan(arguments with { RepeatGoesOn = goesOn && !arguments.Sure });
            return plan with { Decision = ForClient(plan, arguments, client, here, state.Settings.NeverAsks) };
        }

        try
        {
            return pipeline.Decide(request, Plan, (state, here, plan) =>
            {
                if (!arguments.DryRun)
                    Apply(plan, request, state, here);
                return new Outcome(plan.Decision, ResultOf(plan.Decision, arguments, state.History, state.Settings, state.Warning));
            });
        }
        catch (NewerDatabaseException) when (arguments.NeedsNoHistory)
        {
            var here = pipeline.Validate(request);
            using var disk = new DiskProbe();
            var sources = new RankingSources(new History(), Settings.Default.Exclude, disk);
            var plan = new JumpPlan(new Navigator(sources, new BookmarkSet([], here.Session), here).Jump(arguments));
            var decision = ForClient(plan, arguments, client, here, neverAsks: true);
            return new Outcome(decision, ResultOf(decision, arguments, sources.History, Settings.Default, warning: null));
        }
    }

    /// <summary>It reads the files of many repositories, so it holds no lock meanwhile.</summary>
    private JumpPlan PlanWorktree(JumpRequest request, JumpArguments arguments)
    {
        var (here, exclusions, known) = pipeline.Read(request, (state, here) =>
        {
            var latest = state.History.Index.Visited().OrderByDescending(place => place.Usage.LastVisit).Take(RelatedCheckouts.MostPlaces);
            return (here, state.Settings.Exclude, state.Bookmarks.Select(b => b.Path).Concat(latest.Select(place => place.Path)).ToList());
        });

        using var disk = new DiskProbe(here.Home);
        var checkouts = new RelatedCheckouts(disk, here).Among(known).Where((checkout, at) => at == 0 || !exclusions.Covers(checkout.Path));
        return new JumpPlan(new WorktreeJump([.. checkouts], disk, here).Decide(arguments.Words));
    }

    /// <summary>Outside the daemon, nothing else would save a move that was followed or confirmed.</summary>
    private void SaveMoves()
    {
        try
        {
            if (!isDaemon && coordinator.HasUnsavedMoves)
                coordinator.Save(SaveMilliseconds);
        }
        catch (StoreException)
        {
            // The jump is still right, and the next one will follow the folder again.
        }
    }

    private sealed record Outcome(Decision Decision, JumpResult Result);
}
