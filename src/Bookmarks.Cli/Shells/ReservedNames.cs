using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The names that a shim cannot define in one shell: its keywords, and the commands that the shim itself needs.</summary>
/// <param name="names">Separated by white space.</param>
internal sealed class ReservedNames(string names)
{
    public bool Contains(string name) => names.Split().Contains(name);

    /// <summary>Leaves out the picker's command if its name is reserved. The shim reports that as a clash.</summary>
    /// <exception cref="BookmarksException">The main command would have a reserved name.</exception>
    public ShimOptions Fit(ShimOptions shim, Shell shell) => Contains(shim.Command)
        ? throw BookmarksException.Usage($"bad command name: {shim.Command}; it would define {shim.Command}, which {shell.Name} needs")
        : shim with { DefinesPickCommand = !Contains(shim.PickCommand) };

    /// <summary>For <c>bm setup</c>, which serves every shell: one that cannot take the main name gets the default name.</summary>
    public ShimOptions FitOrRename(ShimOptions shim, Shell shell)
    {
        if (!Contains(shim.Command))
            return Fit(shim, shell);
        if (shell.ShouldBeHooked(ThisProcess.Home))
            Output.Say($"{shell.Name} needs the name {shim.Command}; use j and ji there");
        return shim.WithDefaultCommand();
    }
}
