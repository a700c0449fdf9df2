using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Some shells are installed on machines where nobody types into them, so being there is no reason to set them up.</summary>
internal static class LoginShell
{
    public static bool IsOneOf(params string[] names) => ThisProcess.Variable("SHELL") is { } path && names.Contains(PathText.Name(path));
}
