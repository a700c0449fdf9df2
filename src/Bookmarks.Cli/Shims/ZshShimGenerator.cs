namespace Bookmarks.Cli;

internal sealed class ZshShimGenerator(Shell shell) : BourneShimGenerator(shell)
{
    /// <summary>The widgets that nobody would miss, and our own.</summary>
    private static readonly string[] Replaceable = ["undefined-key", "self-insert", "list-expand", "__bm_widget"];

    protected override string Lookup => "whence";

    protected override string VersionVariable => "ZSH_VERSION";

    protected override string OldVersions => "[1-4].* | 5.0*";

    protected override string OldestVersion => "5.1";

    /// <param name="bindings">A line that names the main keymap, and then one line for each wanted key.</param>
    public override KeyVerdict JudgeKeys(ShimOptions shim, Observation observed, string bindings)
    {
        var wanted = Wanted(shim);
        var hasLineEditor = observed.Value("editor") is not null;
        if (shim.Key is null || !hasLineEditor || bindings.Split('\n') is not [var mainKeymap, .. var widgets] || widgets.Length != wanted.Count)
            return KeyVerdict.None;

        var free = wanted.Where((_, at) => shim.KeyIsChosen || Replaceable.Contains(widgets[at].Split(' ')[^1])).ToList();
        var main = wanted.First(key => key.Keymap == (mainKeymap.Contains("viins") ? "viins" : "emacs"));
        return new KeyVerdict(main.Key, free.Contains(main), free);
    }

    protected override string[] StartParts(ShimOptions shim) => shim.Previews ? ["preview-hook"] : [];

    protected override string[] OnDemandParts(ShimOptions shim) => shim.Previews ? [.. base.OnDemandParts(shim), "preview"] : base.OnDemandParts(shim);

    protected override IEnumerable<string> AfterRcFile(ShimOptions shim) => shim.Previews ? base.AfterRcFile(shim).Append("__bm_install_preview") : base.AfterRcFile(shim);

    /// <summary>typeset, because a plugin manager may load the shim inside a function, with warn_create_global set.</summary>
    protected override string AssignWords(string variable, string quoted) => $"\\builtin typeset -g {variable}={quoted}";

    protected override string AssignList(string variable, IEnumerable<string> values) => $"\\builtin typeset -ga {variable}; {UpdateList(variable, values)}";

    protected override IEnumerable<string> KeySettings(ShimOptions shim) => [AssignList("__bm_wanted_keys", WantedKey.Words(Wanted(shim), Shell))];

    private static List<WantedKey> Wanted(ShimOptions shim) => WantedKey.All(shim, "emacs", ["viins", "vicmd"]);
}
