using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>What every request goes through on its way to the state: the checks, the version handshake, and the receipts.</summary>
internal sealed class RequestPipeline(StoreCoordinator coordinator, string home, TimeProvider clock, IDaemon? daemon)
{
    private const int MostConfigsOfAShell = 4;

    public T Read<T>(Request request, Func<ReadContext, ShellContext, T> read) => Update(request, read);

    /// <summary>As <see cref="Read"/>, with the folders that were never entered.</summary>
    public T Search<T>(Request request, Func<ReadContext, ShellContext, DiscoveryScope?, T> search)
        where T : class => Decide(request, search, (_, _, found) => found);

    /// <summary>
    /// Decides, and applies the decision, under one hold of the lock. If deciding needs a sweep of the disk, that decision is
    /// dropped, the sweep runs with no lock held, and the request is decided again.
    /// </summary>
    /// <param name="decide">Its last argument is null where discovery is off.</param>
    public TResult Decide<TPlan, TResult>(Request request, Func<ReadContext, ShellContext, DiscoveryScope?, TPlan> decide, Func<UpdateContext, ShellContext, TPlan, TResult> apply)
        where TResult : class
    {
        DiscoveryScope? scope = null;
        TResult? Attempt(UpdateContext state, ShellContext here)
        {
            scope ??= coordinator.Discovery.For(state.Settings, state.KnownPaths, state.Disk, here);
            scope?.ContinueInBackground();
            try
            {
                var plan = decide(state, here, scope);
                return scope is { AwaitsScan: true } ? null : apply(state, here, plan);
            }
            catch (BookmarksException) when (scope is { AwaitsScan: true })
            {
                return null;
            }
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
            NoteConfig(request, state);
            return update(state, WithCanonicalCwd(here, state));
        });
    }

    /// <param name="what">Completes "cannot …" in an error.</param>
    public Report Change(ChangeRequest request, string what, bool editsHistory, Func<WriteContext, ShellContext, Report> change)
    {
        var here = Validate(request);
        var token = request.Token is null ? null : Limits.Check("token", request.Token, Limits.SessionBytes);

        // Judged on arrival: a sender that has heard from the daemon since goes on waiting, however slow the disk.
        var hasExpired = daemon is not null && clock.GetUtcNow().ToUnixTimeMilliseconds() > request.Expires;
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

    /// <summary>Checks a request that may need no state.</summary>
    public ShellContext Validate(Request request)
    {
        if (request.Client is { } client)
            daemon?.RetireIfOutdated(client);
        return RequestValidation.ShellContext(request, home, clock.GetUtcNow().ToUnixTimeSeconds());
    }

    /// <summary>On a disk that ignores case, a shell keeps whatever spelling was typed.</summary>
    private static ShellContext WithCanonicalCwd(ShellContext here, ReadContext state) => here with { Cwd = state.Disk.CanonicalCase(here.Cwd) };

    private static string? ConfigOf(Request request) => request.Config is null ? null : RequestValidation.Absolute("config", request.Config);

    /// <summary>The shims of 1.0 do not say which config governs their moves, so their shell's requests have to.</summary>
    private static void NoteConfig(Request request, UpdateContext state)
    {
        var session = state.History.Sessions.GetValueOrDefault(request.Session ?? "");
        var isNews = session is not null && state.Settings.Excludes && session.Configs?.Contains(state.Config.Path) != true;
        if (isNews && request.Config is not null)
            state.History.Touch(request.Session!).Configs = [.. (session!.Configs ?? []).TakeLast(MostConfigsOfAShell - 1), state.Config.Path];
    }
}
