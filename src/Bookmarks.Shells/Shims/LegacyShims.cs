using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>
/// Everything in the client that serves only the shims of release 1.0. A shell that was opened before an upgrade keeps its
/// old shim, and that shim calls the new bm.
/// </summary>
public static class LegacyShims
{
    /// <summary>True for a 1.0 shim, and when there is no shim. Every later shim exports BM_COMMANDS.</summary>
    public static bool IsFirstReleaseOrAbsent => ThisProcess.Variable("BM_COMMANDS") is null;

    /// <summary>
    /// A script that loads a 1.0 shim can inherit BM_COMMANDS from a newer shell. So this also looks for BM_SKIPPED, which only
    /// 1.0 exports. Its value is often empty, which <see cref="ThisProcess.Variable"/> would report as unset.
    /// </summary>
    public static bool MayBeFirstRelease => IsFirstReleaseOrAbsent || Environment.GetEnvironmentVariable("BM_SKIPPED") is not null;

    /// <summary>A 1.0 shim reports only the short names that it skipped, so the other names are assumed to be the defaults.</summary>
    public static ShellCommandNames CommandNames(Func<string, string?> variable)
    {
        var defaults = ShellCommandNames.Default;
        var skipped = (variable("BM_SKIPPED") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var defined = string.Join(' ', defaults.Working.Except(skipped));
        var clashes = string.Join(' ', skipped.Select(name => new Clash(ClashKind.Skipped, name)));
        return new ShellCommandNames(defined, clashes, defaults.Key);
    }
}
