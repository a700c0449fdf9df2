using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <summary>The key that opens the picker.</summary>
/// <param name="Name">A character, "space", or "f1" to "f12".</param>
public sealed record Hotkey(bool Alt, bool Ctrl, string Name)
{
    private const string Space = "space";

    /// <summary>What an xterm sends after the escape character, for F1 to F12.</summary>
    private static readonly string[] FunctionKeys = ["OP", "OQ", "OR", "OS", "[15~", "[17~", "[18~", "[19~", "[20~", "[21~", "[23~", "[24~"];

    public static Hotkey Default { get; } = new(Alt: true, Ctrl: false, "j");

    /// <summary>What a macOS terminal sends for Option-J, unless it is told to treat Option as Alt.</summary>
    public static Hotkey OptionJ { get; } = new(Alt: false, Ctrl: false, "∆");

    public char Letter => Name[0];

    public bool IsSpace => Name == Space;

    public int? FunctionNumber => FunctionNumberOf(Name);

    /// <summary>Whether it is typed as text is, with no modifier.</summary>
    public bool IsCharacter => !Alt && !Ctrl && FunctionNumber is null;

    /// <summary>The key to bind in vi mode. A terminal sends Alt as Esc, which leaves insert mode, so Ctrl-G replaces an Alt key.</summary>
    public Hotkey InViMode => Alt ? new(Alt: false, Ctrl: true, "g") : this;

    /// <summary>What an xterm sends.</summary>
    public string Sequence => this switch
    {
        { FunctionNumber: { } number } => "\e" + FunctionKeys[number - 1],
        { IsSpace: true } => "\0",
        { Ctrl: true } => $"{(char)(Letter - 'a' + 1)}",
        { Alt: true } => "\e" + Name,
        _ => Name,
    };

    /// <summary>Reads alt-j, ctrl-g, ctrl-space, f5 or a character. The first two may also be spelt as the shells spell them.</summary>
    public static Hotkey Parse(string text)
    {
        if (text.EnumerateRunes().Count() == 1 && Printable.IsSafe(text))
            return Character(text);

        var lower = text.ToLower();
        if (FunctionNumberOf(lower) is { } number)
            return new Hotkey(Alt: false, Ctrl: false, $"f{number}");

        var name = lower.EndsWith(Space, StringComparison.Ordinal) ? Space : lower[Math.Max(0, lower.Length - 1)..];
        var modifier = lower[..^name.Length].TrimEnd('-', '+');
        var isAlt = modifier is "alt" or "meta" or "m" or @"\e" or @"\m" or "^[";
        var isCtrl = modifier is "ctrl" or "control" or "c" or @"\c" or "^";
        return name switch
        {
            [var letter] when isAlt && char.IsAsciiLetterOrDigit(letter) => new Hotkey(Alt: true, Ctrl: false, name),
            "c" or "i" or "j" or "m" when isCtrl => throw CannotBeBound(text, "to a terminal it is Enter, Tab or interrupt"),
            Space or "@" when isCtrl => new Hotkey(Alt: false, Ctrl: true, Space),
            [>= 'a' and <= 'z'] when isCtrl => new Hotkey(Alt: false, Ctrl: true, name),
            _ => throw BookmarksException.Usage($"unknown key: {text}; write it as alt-j, ctrl-g, ctrl-space, f5, or one character such as §"),
        };
    }

    /// <summary>The notation that <c>--key</c> takes.</summary>
    public override string ToString() => this switch
    {
        { Alt: true } => "alt-" + Name,
        { Ctrl: true } => "ctrl-" + Name,
        _ => Name,
    };

    private static Hotkey Character(string text) => Ascii.IsValid(text)
        ? throw CannotBeBound(text, "commands could no longer be typed; add alt- or ctrl-")
        : new Hotkey(Alt: false, Ctrl: false, text);

    private static int? FunctionNumberOf(string name) =>
        name is ['f', >= '1' and <= '9', ..] && int.TryParse(name.AsSpan(1), out var number) && number <= FunctionKeys.Length ? number : null;

    private static BookmarksException CannotBeBound(string key, string why) => BookmarksException.Usage($"key cannot be bound: {key}; {why}");
}
