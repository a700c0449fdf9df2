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

    /// <summary>Each release, with each route of the shells that have these features.</summary>
    public static TheoryData<string, string> Routes(Feature with = Feature.None) => Routes(kind => TestShell.Of(kind).Has(with));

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
        var dialect = TestShell.Of(kind);
        var folder = Machine.Fixture($"shims-{release}");
        var shim = $"{folder}/bookmarks.{dialect.Shell.Extension}";

        // Since 1.1 the PowerShell script only loads the compiled module.
        var needsModule = dialect is TestPowerShell && release != "1.0";
        var setting = needsModule ? $"$global:__bm_module = '{folder}/{Cli.PowerShellModule.FileName}'; " : "";
        return setting + dialect.Source(shim);
    }
}
