namespace Bookmarks.Tests;

/// <summary>
/// The shims of earlier releases, in Fixtures/shims-RELEASE. Those of Nushell, Elvish and xonsh are as <c>bm init</c>
/// printed them. The others are without their settings, and use their defaults.
/// </summary>
internal static class ReleasedShim
{
    private static readonly (string Release, string[] Routes)[] All =
    [
        ("1.0", ["bash", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm"]),
        ("1.1", ["bash/pipes", "bash/bm", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm", "nu", "elvish", "xonsh", "tcsh", "dash", "busybox", "ksh"]),
    ];

    /// <summary>Each release, with each of its routes that passes the test.</summary>
    public static TheoryData<string, string> Routes(Func<string, bool> isWanted)
    {
        var rows = new TheoryData<string, string>();
        foreach (var (release, routes) in All)
        {
            foreach (var route in routes.Where(isWanted))
                rows.Add(release, route);
        }

        return rows;
    }

    /// <param name="setting">Code that runs before the shim is loaded.</param>
    public static Tmux Open(Sandbox box, string release, string kind, string setting = "")
    {
        // bm init and bm setup have done this before any shim is loaded.
        box.Bm("locate").Ok();
        return new Tmux(box, kind, $"PROMPT\n{setting}\n{Load(release, kind)}");
    }

    /// <summary>Code that loads the shim.</summary>
    public static string Load(string release, string kind)
    {
        var dialect = TestShell.Of(kind.Split('/')[0]);
        var folder = Machine.Fixture($"shims-{release}");
        var shim = $"{folder}/bookmarks.{dialect.Shell.Extension}";
        return dialect switch
        {
            MoreTestShell more => more.Source(shim),
            // Since 1.1 the script only loads the compiled module.
            TestPowerShell when release != "1.0" => $"$global:__bm_module = '{folder}/{Cli.PowerShellModule.FileName}'; . {shim}",
            _ => $". {shim}",
        };
    }
}
