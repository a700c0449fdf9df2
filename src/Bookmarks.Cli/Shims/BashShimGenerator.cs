namespace Bookmarks.Cli;

internal sealed class BashShimGenerator(Shell shell) : BourneShimGenerator(shell)
{
    /// <summary>The bindings that nobody would miss, and our own macro.</summary>
    private static readonly string[] Replaceable = ["self-insert", "abort", @"""\C-x\C-^"];

    protected override string Lookup => "type";

    protected override string VersionVariable => "BASH_VERSION";

    protected override string OldVersions => "[12].* | 3.[01].*";

    protected override string OldestVersion => "3.2";

    public override KeyVerdict JudgeKeys(ShimOptions shim, Observation observed, string bindings)
    {
        if (shim.Key is null || observed.Value("mode") is not ([_, ..] and var mode))
            return KeyVerdict.None;

        // Outside a UTF-8 locale, readline would take the bytes of a character for Alt keys.
        var isUtf8 = observed.Value("width") == "1";
        var wanted = WantedKey.All(isUtf8 ? shim : shim with { HasOptionKey = false }, "emacs", ["vi-insert", "vi-command"]);
        var keymaps = bindings.Split("\nkeymap vi-insert\n");
        bool IsFree(WantedKey key) => shim.KeyIsChosen || IsUnbound(Shell.FormatKey(key.Key), key.Keymap == "emacs" ? keymaps[0] : keymaps[^1]);

        var main = wanted.First(key => key.Keymap == (mode == "vi" ? "vi-insert" : "emacs"));
        return new KeyVerdict(main.Key, IsFree(main), wanted.FindAll(IsFree));
    }

    /// <summary>The widget needs this part, whoever binds it. The part binds nothing by itself.</summary>
    protected override string[] StartParts(ShimOptions shim) => ["key"];

    protected override string WithoutAliases(string code) => $"""
        __bm_aliases=-u; if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi; \builtin shopt -u expand_aliases
        {code}\builtin shopt "$__bm_aliases" expand_aliases

        """;

    protected override IEnumerable<string> KeySettings(ShimOptions shim) => [];

    /// <summary>Outside a UTF-8 locale, readline lists Alt as \M-. Since bash 5.3, a widget's line has no colon.</summary>
    private static bool IsUnbound(string key, string listing)
    {
        string[] labels = [$"\"{key}\"", $"\"{key.Replace(@"\e", @"\M-")}\""];
        var actions =
            from line in listing.Split('\n')
            from label in labels
            where line.StartsWith(label, StringComparison.Ordinal)
            select line[label.Length..].TrimStart(':', ' ');
        return actions.All(action => Replaceable.Any(known => action.StartsWith(known, StringComparison.Ordinal)));
    }
}
