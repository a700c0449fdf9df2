namespace Bookmarks.Cli;

/// <summary>What the shells in this folder do alike with a <see cref="ShimOptions"/>.</summary>
internal static class ShimSettings
{
    private const string Prefix = "__bm_";

    public static bool TakesCd(this ShimOptions shim) => shim.Command == "cd";

    /// <summary>For a shim that gets its settings as one table, whose keys need no prefix.</summary>
    public static IEnumerable<(string Key, string Literal)> Table(this ShimOptions shim, Shell shell) =>
        shim.Settings(shell).Select(setting => (setting.Name[Prefix.Length..], shell.Literal(setting.Value)));

    /// <summary>For a shell that cannot tell a typed cd from one in a function or a script, which must never look in the history.</summary>
    public static ShimOptions WithoutCd(this ShimOptions shim) => shim.TakesCd()
        ? new ShimOptions(ShimOptions.Default.Command, shim.ShortNames, shim.Key) { Executable = shim.Executable, KnownOnly = shim.KnownOnly }
        : shim;

    public static void SayIfCdIsLeft(this ShimOptions shim, Shell shell)
    {
        if (shim.TakesCd())
            Output.Say($"in {shell.Name}, cd stays as it is, since a typed one cannot be told from a script's; use j and ji there");
    }
}
