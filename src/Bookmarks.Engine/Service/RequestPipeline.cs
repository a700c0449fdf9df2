using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>The steps that every request shares: validation, the version check, taking the lock, and answering a repeated change from the idempotency table.</summary>
internal sealed class RequestPipeline(StoreCoordinator coordinator, string home, TimeProvider clock, IDaemon? daemon)
{
    public T Read<T>(Request request, Func<ReadContext, ShellContext, T> read) => Update(request, read);

    /// <summary>As <see cref="Read"/>, with the folders that were never entered.</summary>
    public T Search<T>(Request request, Func<ReadContext, ShellContext, DiscoveryScope?, T> search)
        where T : class => Decide(request, search, (_, _, found) => found);

    /// <summary>
    /// Decides, and applies the decision. If it rests on the folders that were never entered, a scan checks those first, with no lock held.
    /// The request is decided again only if that scan, or another request, has changed something.
    /// </summary>
    /// <param name="decide">Its last argument is null where discovery is off.</param>
    public TResult Decide<TPlan, TResult>(Request request, Func<ReadContext, ShellContext, DiscoveryScope?, TPlan> decide, Func<UpdateContext, ShellContext, TPlan, TResult> apply)
        where TResult : class
    {
        if (HasExpired(request))
            throw new BookmarksException("the request has expired", ErrorCode.Expired);

        DiscoveryScope? scope = null;
        Func<TPlan>? earlier = null;
        (History?, long) undisturbed = default;
        TResult? Attempt(UpdateContext state, ShellContext here)
        {
            scope ??= coordinator.Discovery.For(state.Settings, state.KnownPaths, state.Disk, here);
            scope?.ContinueInBackground();
            if (scope is { AwaitsScan: false } && undisturbed == (state.History, coordinator.Uses) && !scope.HasChanged)
                return apply(state, here, earlier!());

            undisturbed = (state.History, coordinator.Uses + 1);
            try
            {
                var plan = decide(state, here, scope);
                earlier = () => plan;
            }
            catch (BookmarksException e) when (scope is { AwaitsScan: true })
            {
                earlier = () => throw e;
            }

            return scope is { AwaitsScan: true } ? null : apply(state, here, earlier());
        }

        while (true)
        {
            if (Update(request, Attempt) is { } result)
                return result;
            scope!.RunPendingScan();
        }
    }

    public T Update<T>(Request request, Func<UpdateContext, ShellContext, T> update)
    {
        var here = Validate(request);
        return coordinator.Update(ConfigOf(request), state =>
        {
            LegacyShims.RememberConfig(request, state);
            return update(state, WithCanonicalCwd(here, state));
        });
    }

    /// <param name="what">Completes "cannot …" in an error.</param>
    public Report Change(ChangeRequest request, string what, bool editsHistory, Func<WriteContext, ShellContext, Report> change)
    {
        var here = Validate(request);
        var token = request.Token;

        // Check expiry before waiting for the write lock: the client keeps waiting while the daemon answers its pings.
        var hasExpired = HasExpired(request);
        return coordinator.Write(ConfigOf(request), what, editsHistory, state =>
        {
            if (token is not null && state.Transaction.Idempotency.Find(token) is { } answer)
            {
                state.Abandon();
                return JsonSerializer.Deserialize(answer, ProtocolJson.Default.Report)!;
            }

            if (hasExpired)
                throw new BookmarksException($"cannot {what}: the request has expired", ErrorCode.Expired);

            var report = change(state, WithCanonicalCwd(here, state));
            if (token is not null)
                state.Transaction.Idempotency.Add(token, JsonSerializer.Serialize(report, ProtocolJson.Default.Report));
            return report;
        });
    }

    /// <summary>Validates a request without touching the state.</summary>
    public ShellContext Validate(Request request)
    {
        if (request.Client is { } client)
            daemon?.RetireIfOutdated(client);
        var here = RequestValidation.ShellContext(request, home, clock.GetUtcNow().ToUnixTimeSeconds());
        Limits.Check("token", (request as ChangeRequest)?.Token ?? "", Limits.SessionBytes);
        daemon?.Users.NoteRequest(request.Session, ConfigOf(request));
        return here;
    }

    /// <summary>On a disk that ignores case, the shell reports its directory in whatever case was typed.</summary>
    private static ShellContext WithCanonicalCwd(ShellContext here, ReadContext state) => here with { Cwd = state.Disk.Canonical(here.Cwd) };

    /// <summary>A relative path is taken from the request's directory, as bm takes a relative BM_CONFIG.</summary>
    private static string? ConfigOf(Request request) => request switch
    {
        { Config: null } => null,
        { Config: [_, ..] config, Cwd: { } cwd } when PathText.IsAbsolute(cwd) => RequestValidation.Absolute("config", PathText.Resolve(cwd, config)),
        _ => RequestValidation.Absolute("config", request.Config),
    };

    /// <summary>In bm's own process the sender is still waiting, whatever the time.</summary>
    private bool HasExpired(Request request) => daemon is not null && clock.GetUtcNow().ToUnixTimeMilliseconds() > (request as ChangeRequest)?.Expires;
}
