using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>All that the engine does only for the shims of 1.0, which stay loaded in shells that were open during an upgrade.</summary>
internal static class LegacyShims
{
    private const int MostConfigsOfAShell = 4;

    /// <summary>
    /// Whether a <c>shell.jump</c> may follow a failed cd without saying so. Those shims send no <c>asCd</c>, and tell only
    /// bm. So anything but an obvious answer is left to bm.
    /// </summary>
    public static bool MayFollowFailedCd(JumpRequest request) =>
        request.AsCd is null && new SessionId(request.Session).ShellTag is "zsh" or SessionId.PowerShellTag;

    /// <summary>Those shims name no config file in their visits. So the session remembers the files that its requests name, if they exclude anything.</summary>
    public static void RememberConfig(Request request, UpdateContext state)
    {
        if (request is not { Session: { } id, Config: not null } || !state.History.Sessions.TryGetValue(id, out var session))
            return;

        var known = session.Configs ?? [];
        if (state.Settings.Excludes && !known.Contains(state.Config.Path))
            state.History.Touch(id).Configs = [.. known.TakeLast(MostConfigsOfAShell - 1), state.Config.Path];
    }
}
