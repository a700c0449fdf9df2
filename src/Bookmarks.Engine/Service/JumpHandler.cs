using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Answers jumps. <see cref="JumpPlanner"/> decides, and <see cref="Apply"/> is the one place where a jump changes the state.</summary>
/// <param name="isDaemon">Whether the maintenance loop will save what a jump changes.</param>
internal sealed class JumpHandler(RequestPipeline pipeline, StoreCoordinator coordinator, Locations locations, bool isDaemon)
{
    private const int SaveMilliseconds = 200;

    public JumpResult Jump(JumpRequest request)
    {
        var arguments = ArgumentsOf(request);
        var jump = Answer(request, arguments, plan => plan.Decision is Decision.Ask ask && !request.Ask ? plan with { Decision = ask.Otherwise } : plan);
        if (!isDaemon)
            SaveBookmarks();

        // Only bm names its version. It creates the directory itself, so that the user's umask applies.
        var clientCreatesDirectories = request.Client is not null;
        if (!jump.Create || clientCreatesDirectories)
            return jump;
        if (!arguments.DryRun)
            Files.CreateDirectories(jump.Path!);
        return jump with { Create = false };
    }

    /// <summary>On any error the shim asks bm instead, so whatever needs bm is an error here.</summary>
    public string ShellJump(JumpRequest request)
    {
        var readsEveryAnswer = request.Shim >= 2;
        var isCd = request.AsCd ?? false;
        JumpArguments arguments;
        try
        {
            arguments = ArgumentsOf(request);
        }
        catch (BookmarksException e) when (readsEveryAnswer && e.Status == ExitStatus.Usage)
        {
            // A flag such as -l or --help, which only bm knows. bm also reports a flag that is wrong.
            return isCd ? ShellAnswer.Failure(e.Status, message: null) : ShellAnswer.RunBm;
        }

        var onlyPrints = arguments.DryRun && !request.DryRun;
        if (onlyPrints && readsEveryAnswer && !isCd)
            return ShellAnswer.RunBm;
        var mentionsVariable = arguments.Words.Any(word => word.Contains('$'));
        if (mentionsVariable || onlyPrints || FileStamp.Of(coordinator.Files.Notice).Exists)
            throw new NeedsBmException();

        try
        {
            return Destination(request, arguments);
        }
        catch (BookmarksException e) when (readsEveryAnswer && e is { Status: ExitStatus.Failure } and not (NeedsBmException or StoreException or NewerDatabaseException))
        {
            // The shell's own cd reports its failure.
            return ShellAnswer.Failure(e.Status, isCd ? null : ShellAnswer.Reword(e.Message, request.Program));
        }
    }

    private static JumpArguments ArgumentsOf(JumpRequest request)
    {
        RequestValidation.Required("cwd", request.Cwd);
        var arguments = JumpArguments.Parse(RequestValidation.All("words", request.Words));
        return arguments with { AsCd = request.AsCd ?? false, DryRun = arguments.DryRun || request.DryRun };
    }

    private static void Apply(JumpPlan plan, UpdateContext state, ShellContext here, bool isPrivate)
    {
        if (plan.SoughtInVain is { } sought)
            state.Loaded.NoteSought(sought, here.Time);
        if (plan.Decision is not Decision.Go go)
            return;

        if (plan.Follow is { } move)
            new Relocator(state).Follow(move);
        if (plan.Returned is { } returned)
            new Relocator(state).GiveBack(returned);
        if (go.Event is not null && !isPrivate)
            state.Record(go.Event);
    }

    private static JumpResult ResultOf(Decision decision, JumpArguments arguments, IHistoryView history, Settings settings, string? warning) => decision switch
    {
        Decision.Go go => new JumpResult(go.Path, arguments.Push, go.Announce || settings.Echo, go.Create, warning, go.Because),
        Decision.Ask ask => new JumpResult(Path: null, arguments.Push, Warning: warning, Because: ask.Because, Choices: ask.Choices)
        {
            LastVisits = [.. ask.Choices.Select(history.Index.UsageOf).Select(usage => usage.Visits > 0 ? usage.LastVisit : JumpResult.NeverVisited)],
        },
        _ => throw new BookmarksException(((Decision.Fail)decision).Message),
    };

    private string Destination(JumpRequest request, JumpArguments arguments)
    {
        // Only bm can ask. And a shim may stop waiting, so a message that is given only once is left to bm too.
        bool IsForBm(JumpPlan plan) => plan.ChangesBookmarks
            || plan.Decision is Decision.Ask or Decision.Go { Create: true }
            || (plan.Decision is Decision.Go { Announce: true } && LegacyShims.MayStandInForCd(request));
        var jump = Answer(request, arguments, plan => IsForBm(plan) ? throw new NeedsBmException() : plan);
        var answer = ShellAnswer.Of(jump.Path!, jump.Push, jump.Announce, jump.Because, jump.Warning, request.Home ?? locations.Home);
        return (answer with { Messages = [.. answer.Messages.Select(message => ShellAnswer.Reword(message, request.Program))] }).Encoded;
    }

    /// <param name="forClient">Fits the plan to what this kind of client can do.</param>
    private JumpResult Answer(JumpRequest request, JumpArguments arguments, Func<JumpPlan, JumpPlan> forClient)
    {
        JumpPlan Plan(ReadContext state, ShellContext here, DiscoveryScope? scope)
        {
            var plan = new JumpPlanner(state, here, scope).Plan(arguments);
            var neverAsks = arguments.AsCd || state.Settings.NeverAsks;
            return neverAsks && plan.Decision is Decision.Ask ask ? plan with { Decision = ask.Otherwise } : plan;
        }

        try
        {
            return pipeline.Decide(request, Plan, (state, here, planned) =>
            {
                var plan = forClient(planned);
                if (!arguments.DryRun)
                    Apply(plan, state, here, request.Private);
                return ResultOf(plan.Decision, arguments, state.History, state.Settings, state.Warning);
            });
        }
        catch (NewerDatabaseException) when (arguments.NeedsNoHistory)
        {
            var here = pipeline.Validate(request);
            using var disk = new DiskProbe();
            var sources = new RankingSources(new History(), Settings.Default.Exclude, disk);
            var decision = new Navigator(sources, new BookmarkSet([], here.Session), here).Jump(arguments);
            return ResultOf(forClient(new JumpPlan(decision)).Decision, arguments, sources.History, Settings.Default, warning: null);
        }
    }

    /// <summary>Outside the daemon, nothing else would save the bookmarks that have followed their folder.</summary>
    private void SaveBookmarks()
    {
        try
        {
            if (coordinator.HasUnsavedBookmarks)
                coordinator.Save(SaveMilliseconds);
        }
        catch (StoreException)
        {
            // The jump is still right, and the next one will follow the folder again.
        }
    }

    private sealed class NeedsBmException() : BookmarksException("this jump needs bm");
}
