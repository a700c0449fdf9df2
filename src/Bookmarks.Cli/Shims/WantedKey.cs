namespace Bookmarks.Cli;

/// <summary>A key that should open the picker in one keymap.</summary>
internal sealed record WantedKey(string Keymap, Hotkey Key)
{
    /// <summary>In each keymap, the main key comes before Option-J.</summary>
    public static List<WantedKey> All(ShimOptions shim, string emacs, string[] vi)
    {
        if (shim.Key is not { } key)
            return [];

        List<WantedKey> keys = [new(emacs, key), .. vi.Select(keymap => new WantedKey(keymap, key.InViMode))];
        if (shim.SecondKey is { } second)
            keys.AddRange(vi.Prepend(emacs).Select(keymap => new WantedKey(keymap, second)));
        return keys;
    }

    /// <summary>KEYMAP KEY pairs, as the shims read them.</summary>
    public static IEnumerable<string> Words(IEnumerable<WantedKey> keys, Shell shell) =>
        keys.SelectMany(wanted => new[] { wanted.Keymap, shell.FormatKey(wanted.Key) });
}

/// <param name="Main">The key of the editing mode in use; null if there is no line editor, or no key is wanted.</param>
/// <param name="IsOurs">Whether that key opens the picker, once the shell has bound <paramref name="ToBind"/>.</param>
internal sealed record KeyVerdict(Hotkey? Main, bool IsOurs, IReadOnlyList<WantedKey> ToBind)
{
    public static KeyVerdict None { get; } = new(null, false, []);
}
