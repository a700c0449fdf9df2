using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>All that the engine does only for the shims of 1.0, which stay loaded in shells that were open during an upgrade.</summary>
internal static class LegacyShims
{
    private const int MostConfigsOfAShell = 4;

    /// <summary>
    /// Whether a <c>shell.jump</c> may stand in for a failed cd without saying so. Those shims send no <c>asCd</c>, and tell only
    /// bm. So anything but an obvious answer is left to bm.
    /// </summary>
    public static bool MayStandInForCd(JumpRequest request) =>
        request.AsCd is null && new SessionId(request.Session).ShellTag is "zsh" or SessionId.PowerShellTag;

    /// <summary>Those shims name no config file in their visits. So the session remembers the files that its requests name, if they exclude anything.</summary>
    public static void RememberConfig(Request request, UpdateContext state)
    {
        var session = state.History.Sessions.GetValueOrDefault(request.Session ?? "");
        var isNew = session is not null && state.Settings.Excludes && session.Configs?.Contains(state.Config.Path) != true;
        if (isNew && request.Config is not null)
            state.History.Touch(request.Session!).Configs = [.. (session!.Configs ?? []).TakeLast(MostConfigsOfAShell - 1), state.Config.Path];
    }
}
