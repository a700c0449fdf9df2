namespace Bookmarks.Shells;

/// <param name="bindings">What the shell printed about its keys.</param>
public delegate KeyVerdict KeyJudge(ShimOptions shim, Observation observed, string bindings);

/// <param name="Main">The key of the editing mode in use; null if there is no line editor, or no key is wanted.</param>
/// <param name="IsOurs">Whether that key opens the picker, once the shell has bound <paramref name="ToBind"/>.</param>
public sealed record KeyVerdict(Hotkey? Main, bool IsOurs, IReadOnlyList<WantedKey> ToBind)
{
    private static KeyVerdict None => new(null, false, []);

    /// <summary>For a shell that can read its bindings without a process. It binds the key itself, and reports what that key does now.</summary>
    public static KeyVerdict AsReported(Observation observed) => observed.Value("key") is [_, ..] name
        ? new KeyVerdict(Hotkey.Parse(name), observed.Value("bind")?.EndsWith("__bm_widget", StringComparison.Ordinal) ?? false, [])
        : None;

    public static KeyVerdict FromReadline(ShimOptions shim, Observation observed, string bindings)
    {
        if (shim.Key is null || observed.Value("mode") is not ([_, ..] and var mode))
            return None;

        // Outside a UTF-8 locale, readline would take the bytes of a character for Alt keys.
        var isUtf8 = observed.Value("width") == "1";
        var wanted = WantedKey.All(isUtf8 ? shim : shim with { HasOptionKey = false }, Shell.Bash);
        var keymaps = bindings.Split("\nkeymap vi-insert\n");
        var free = wanted.FindAll(key => shim.KeyIsChosen || IsFreeInReadline(key.Key, key.Keymap == "emacs" ? keymaps[0] : keymaps[^1]));
        return Of(wanted, free, mode == "vi" ? "vi-insert" : "emacs");
    }

    /// <param name="bindings">A line that names the main keymap, and then one line for each wanted key.</param>
    public static KeyVerdict FromZle(ShimOptions shim, Observation observed, string bindings)
    {
        var wanted = WantedKey.All(shim, Shell.Zsh);
        var hasLineEditor = observed.Value("editor") is not null;
        if (shim.Key is null || !hasLineEditor || bindings.Split('\n') is not [var mainKeymap, .. var widgets] || widgets.Length != wanted.Count)
            return None;

        // The widgets that nobody would miss, and our own.
        string[] replaceable = ["undefined-key", "self-insert", "list-expand", "__bm_widget"];
        var free = wanted.Where((_, at) => shim.KeyIsChosen || replaceable.Contains(widgets[at].Split(' ')[^1])).ToList();
        return Of(wanted, free, mainKeymap.Contains("viins") ? "viins" : "emacs");
    }

    private static KeyVerdict Of(List<WantedKey> wanted, List<WantedKey> free, string keymapInUse)
    {
        var main = wanted.First(key => key.Keymap == keymapInUse);
        return new KeyVerdict(main.Key, free.Contains(main), free);
    }

    /// <summary>Outside a UTF-8 locale, readline lists Alt as \M-. Since bash 5.3, a widget's line has no colon.</summary>
    private static bool IsFreeInReadline(Hotkey hotkey, string listing)
    {
        // The bindings that nobody would miss, and our own macro.
        string[] replaceable = ["self-insert", "abort", @"""\C-x\C-^"];
        var key = KeyNotation.Readline(hotkey);
        string[] labels = [$"\"{key}\"", $"\"{key.Replace(@"\e", @"\M-")}\""];
        var actions =
            from line in listing.Split('\n')
            from label in labels
            where line.StartsWith(label, StringComparison.Ordinal)
            select line[label.Length..].TrimStart(':', ' ');
        return actions.All(action => replaceable.Any(known => action.StartsWith(known, StringComparison.Ordinal)));
    }
}
