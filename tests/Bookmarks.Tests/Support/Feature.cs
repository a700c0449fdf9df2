namespace Bookmarks.Tests;

/// <summary>What a shell can do with its shim. <see cref="TestShell.All"/> says which shell has which.</summary>
[Flags]
public enum Feature
{
    None = 0,

    /// <summary>bash, zsh, fish and PowerShell. They run the detailed scenarios, which would take too long in every shell.</summary>
    Main = 1 << 0,

    /// <summary>The shell understands <c>export NAME=value</c> and <c>2&gt;/dev/null</c>.</summary>
    UnixSyntax = 1 << 1,

    Hotkey = 1 << 2,

    Tab = 1 << 3,

    /// <summary>Tab completes a name that has a space in it.</summary>
    TabWithSpaces = 1 << 4,

    /// <summary><c>--cmd cd</c> replaces cd.</summary>
    TakeOverCd = 1 << 5,

    Pushd = 1 << 6,

    /// <summary>The shell can enter a directory whose name is not UTF-8.</summary>
    NonUtf8Names = 1 << 7,

    /// <summary>The working directory keeps the name of a symlink that led to it.</summary>
    LogicalPaths = 1 << 8,

    /// <summary>The shell can run a program after its working directory has been deleted.</summary>
    DeletedCwd = 1 << 9,

    /// <summary>The shim also loads in a shell that is not interactive.</summary>
    Scripts = 1 << 10,

    /// <summary><c>j &lt;file</c> passes the file on to bm as its stdin.</summary>
    RedirectedInput = 1 << 11,

    /// <summary><c>j &amp;</c> runs in the background.</summary>
    BackgroundJobs = 1 << 12,

    /// <summary>bash, zsh and fish.</summary>
    MainUnix = Main | UnixSyntax,
}
