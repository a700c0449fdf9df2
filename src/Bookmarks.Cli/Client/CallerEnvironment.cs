using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>What the environment variables say about the shell or program that started this process.</summary>
internal static class CallerEnvironment
{
    /// <summary>A caller without a shim gets a session named after the parent process.</summary>
    public static string Session => ThisProcess.Variable("BM_SESSION") ?? $"{ThisProcess.ParentId}.0.{SessionId.NoShellTag}";

    public static bool IsPrivate => ThisProcess.Variable("BM_PRIVATE") is not (null or "0");

    /// <summary>The values of the variables that these arguments mention, for the daemon to expand; null if there are none.</summary>
    public static Dictionary<string, string>? VariablesIn(IEnumerable<string?> arguments)
    {
        Dictionary<string, string>? mentioned = null;
        foreach (var argument in arguments)
        {
            if (argument?.Contains('$') ?? false)
                Variables.Expand(argument, name => ThisProcess.Variable(name) is { } value ? (mentioned ??= [])[name] = value : null);
        }

        return mentioned;
    }
}
