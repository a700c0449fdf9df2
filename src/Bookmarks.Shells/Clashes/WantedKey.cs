namespace Bookmarks.Shells;

/// <summary>A key that should open the picker in one keymap.</summary>
public sealed record WantedKey(string Keymap, Hotkey Key)
{
    /// <summary>In each keymap, the main key comes before Option-J.</summary>
    public static List<WantedKey> All(ShimOptions shim, Shell shell)
    {
        if (shim.Key is not { } key || shell.Keymaps is not [var emacs, .. var vi])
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
