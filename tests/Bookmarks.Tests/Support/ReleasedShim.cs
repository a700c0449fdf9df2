namespace Bookmarks.Tests;

/// <summary>
/// The shims of earlier releases, in Fixtures/shims-RELEASE. Fixtures/README.md says how each was made.
/// </summary>
internal static class ReleasedShim
{
    private static readonly (string Release, string[] Routes)[] All =
    [
        ("1.0", ["bash", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm"]),
        ("1.1", ["bash/pipes", "bash/bm", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm", "nu", "elvish", "xonsh", "tcsh", "dash", "busybox", "ksh"]),
        ("1.2", ["bash/pipes", "bash/bm", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm", "nu", "elvish", "xonsh", "tcsh", "dash", "busybox", "ksh"]),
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

    public static Tmux Open(Sandbox box, string release, string kind) => Start(box, kind, Load(release, kind));

    /// <summary>Opens a shell whose shim has taken over cd.</summary>
    public static Tmux OpenAsCd(Sandbox box, string release, string kind)
    {
        // Since 1.2 the names are part of the code that bm init prints.
        if (release is not ("1.0" or "1.1"))
            return Start(box, kind, Load(release, kind, "cd/bookmarks"));

        var setting = kind.Split('/')[0] switch
        {
            "fish" => "set -g __bm_cmd cd",
            "pwsh" => "$global:__bm_exe, $global:__bm_cmd, $global:__bm_short, $global:__bm_key, $global:__bm_data = 'bm', 'cd', '', '', '/.local/share'",
            _ => "__bm_cmd=cd",
        };
        return Start(box, kind, $"{setting}\n{Load(release, kind)}");
    }

    /// <summary>Opens a shell on the files that the release's <c>bm setup</c> wrote. It loads most of its shim at the first command.</summary>
    public static Tmux OpenInstalled(Sandbox box, string release, string kind)
    {
        var folder = box.Dir(".local/lib/bookmarks/shell");
        foreach (var file in Directory.GetFiles(Machine.Fixture($"shims-{release}/setup")))
            File.Copy(file, $"{folder}/{Path.GetFileName(file)}");

        var dialect = TestShell.Of(kind);
        return Start(box, kind, dialect.Source($"{folder}/bookmarks.{dialect.Shell.Extension}"));
    }

    /// <summary>Code that loads the shim.</summary>
    public static string Load(string release, string kind, string name = "bookmarks")
    {
        var dialect = TestShell.Of(kind);
        var folder = Machine.Fixture($"shims-{release}");
        var shim = $"{folder}/{name}.{dialect.Shell.Extension}";

        // Since 1.1 the PowerShell script only loads the compiled module.
        var needsModule = dialect is TestPowerShell && release != "1.0";
        var setting = needsModule ? $"$global:__bm_module = '{folder}/{PowerShellModule.FileName}'; " : "";
        return setting + dialect.Source(shim);
    }

    private static Tmux Start(Sandbox box, string kind, string load)
    {
        // bm init and bm setup have done this before any shim is loaded.
        box.Bm("locate").Ok();
        return new Tmux(box, kind, $"PROMPT\n{load}");
    }
}
