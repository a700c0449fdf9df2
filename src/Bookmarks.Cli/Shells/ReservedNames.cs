using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The names that a shim cannot define in one shell: its keywords, and the commands that the shim itself needs.</summary>
/// <param name="names">Separated by white space.</param>
internal sealed class ReservedNames(string names)
{
    /// <exception cref="BookmarksException">The main command or the picker's command would have a reserved name.</exception>
    public void Check(ShimOptions shim, Shell shell)
    {
        if (Find(shim) is { } name)
            throw BookmarksException.Usage($"bad command name: {shim.Command}; it would define {name}, which {shell.Name} needs");
    }

    /// <summary>For <c>bm setup</c>, which serves every shell: one that cannot take the name gets the default name.</summary>
    public ShimOptions Avoid(ShimOptions shim, Shell shell)
    {
        if (Find(shim) is not { } name)
            return shim;
        if (shell.ShouldBeHooked(ThisProcess.Home))
            Output.Say($"{shell.Name} needs the name {name}; use j and ji there");
        return shim.WithDefaultCommand();
    }

    private string? Find(ShimOptions shim) => names.Split().FirstOrDefault(name => name == shim.Command || name == shim.Command + "i");
}
