namespace Bookmarks.Shells;

/// <summary>How each line editor writes a key.</summary>
internal static class KeyNotation
{
    /// <summary>As readline lists keys, so that the key can be found among the user's bindings. zsh reads this notation too.</summary>
    public static string Readline(Hotkey key) => key switch
    {
        { IsSpace: true } => @"\C-@",
        { Ctrl: true } => $@"\C-{key.Letter}",
        { IsCharacter: true } => string.Concat(key.Name.EnumerateRunes().Select(Quoting.Octal)),
        _ => key.Sequence.Replace("\e", @"\e"),
    };

    /// <summary>For fish 3; later releases take the key's name. A fish string cannot hold NUL, so Ctrl-Space is passed by name.</summary>
    public static string Fish(Hotkey key) => key.IsSpace ? $"{key}" : Quoting.Fish(key.Sequence);

    public static string PSReadLine(Hotkey key) => key switch
    {
        { FunctionNumber: { } number } => $"F{number}",
        // A Unix terminal sends Ctrl-Space as NUL, which .NET reports as Ctrl+@.
        { IsSpace: true } => OperatingSystem.IsWindows() ? "Ctrl+Spacebar" : "Ctrl+@",
        { Alt: true } => "Alt+" + key.Name,
        { Ctrl: true } => "Ctrl+" + key.Name,
        // PSReadLine's keys are one UTF-16 unit.
        _ => key.Name.Length == 1 ? key.Name : "",
    };

    /// <summary>A keybinding's modifier and keycode.</summary>
    public static string Nushell(Hotkey key) => key switch
    {
        { IsSpace: true } => "control space",
        { Ctrl: true } => $"control char_{key.Name}",
        { Alt: true } => $"alt char_{key.Name}",
        { IsCharacter: true } => $"none char_{key.Name}",
        _ => $"none {key.Name}",
    };

    public static string Elvish(Hotkey key) => key switch
    {
        { IsSpace: true } => "Ctrl-`",
        { Ctrl: true } => $"Ctrl-{key.Name.ToUpper()}",
        { Alt: true } => $"Alt-{key.Name}",
        { IsCharacter: true } => key.Name,
        _ => key.Name.ToUpper(),
    };

    /// <summary>With a space between two keys.</summary>
    public static string PromptToolkit(Hotkey key) => key switch
    {
        { Ctrl: true } => $"c-{key.Name}",
        { Alt: true } => $"escape {key.Name}",
        _ => key.Name,
    };
}
