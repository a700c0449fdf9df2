using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>What every request goes through on its way to the state: the checks, the version handshake, and the receipts.</summary>
internal sealed class Door(Workspace workspace, string home, TimeProvider clock, IDaemon? daemon)
{
    private const int MostConfigsOfAShell = 4;

    public T Read<T>(Request request, Func<Reading, Whereabouts, T> read) => Update(request, read);

    /// <summary>As <see cref="Read"/>, with the folders that were never entered.</summary>
    public T Search<T>(Request request, Func<Reading, Whereabouts, Outlook?, T> search)
        where T : class => Decide(request, search, (_, _, found) => found);

    /// <summary>
    /// Decides, and applies the decision, under one hold of the lock. If deciding needs a sweep of the disk, that decision is
    /// dropped, the sweep runs with no lock held, and the request is decided again.
    /// </summary>
    /// <param name="decide">Its last argument is null where discovery is off.</param>
    public TResult Decide<TPlan, TResult>(Request request, Func<Reading, Whereabouts, Outlook?, TPlan> decide, Func<Updating, Whereabouts, TPlan, TResult> apply)
        where TResult : class
    {
        Outlook? outlook = null;
        TResult? Attempt(Updating state, Whereabouts here)
        {
            outlook ??= workspace.Discovery.For(state.Settings, state.KnownPaths, state.Disk, here);
            outlook?.SurveyTheRest();
            try
            {
                var plan = decide(state, here, outlook);
                return outlook is { AwaitsScan: true } ? null : apply(state, here, plan);
            }
            catch (BookmarksException) when (outlook is { AwaitsScan: true })
            {
                return null;
            }
        }

        while (true)
        {
            if (Update(request, Attempt) is { } result)
                return result;
            outlook!.RunSweep();
        }
    }

    public T Update<T>(Request request, Func<Updating, Whereabouts, T> update)
    {
        var here = Greet(request);
        return workspace.Update(ConfigOf(request), state =>
        {
            NoteConfig(request, state);
            return update(state, Spelt(here, state));
        });
    }

    /// <param name="what">Completes "cannot …" in an error.</param>
    public Report Change(ChangeRequest request, string what, bool editsHistory, Func<Editing, Whereabouts, Report> change)
    {
        var here = Greet(request);
        var token = request.Token is null ? null : Limits.Check("token", request.Token, Limits.SessionBytes);

        // Judged on arrival: a sender that has heard from the daemon since goes on waiting, however slow the disk.
        var hasExpired = daemon is not null && clock.GetUtcNow().ToUnixTimeMilliseconds() > request.Expires;
        return workspace.Write(ConfigOf(request), what, editsHistory, state =>
        {
            if (token is not null && state.Transaction.Receipts.Find(token) is { } answer)
            {
                state.Abandon();
                return JsonSerializer.Deserialize(answer, ProtocolJson.Default.Report)!;
            }

            if (hasExpired)
                throw new BookmarksException($"cannot {what}: the request has expired", ErrorCode.Expired);

            var report = change(state, Spelt(here, state));
            if (token is not null)
                state.Transaction.Receipts.Add(token, JsonSerializer.Serialize(report, ProtocolJson.Default.Report));
            return report;
        });
    }

    /// <summary>Checks a request that may need no state.</summary>
    public Whereabouts Greet(Request request)
    {
        if (request.Client is { } client)
            daemon?.MakeWayIfOutdated(client);
        return Requests.Whereabouts(request, home, clock.GetUtcNow().ToUnixTimeSeconds());
    }

    /// <summary>On a disk that ignores case, a shell keeps whatever spelling was typed.</summary>
    private static Whereabouts Spelt(Whereabouts here, Reading state) => here with { Cwd = state.Disk.Spelling(here.Cwd) };

    private static string? ConfigOf(Request request) => request.Config is null ? null : Requests.Absolute("config", request.Config);

    /// <summary>The shims of 1.0 do not say which config governs their moves, so their shell's requests have to.</summary>
    private static void NoteConfig(Request request, Updating state)
    {
        var session = state.History.Sessions.GetValueOrDefault(request.Session ?? "");
        var isNews = session is not null && state.Settings.Excludes && session.Configs?.Contains(state.Config.Path) != true;
        if (isNews && request.Config is not null)
            state.History.Touch(request.Session!).Configs = [.. (session!.Configs ?? []).TakeLast(MostConfigsOfAShell - 1), state.Config.Path];
    }
}
