using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>One line of text that is being typed, and its cursor.</summary>
internal sealed class TextField(string text)
{
    public const int LongestBytes = Limits.QueryBytes / 2;

    public string Text { get; private set; } = text;

    /// <summary>An index into <see cref="Text"/>.</summary>
    public int Cursor { get; private set; } = text.Length;

    /// <summary>Where the character before the cursor starts.</summary>
    private int Previous => Cells.Characters(Text[..Cursor])[^1].At;

    /// <summary>Where the character after the cursor ends.</summary>
    private int Following => Cursor + Cells.Characters(Text[Cursor..])[0].Text.Length;

    /// <returns>False if the key means nothing here, as Left does at the start.</returns>
    public bool Handle(Key key) => key.Kind switch
    {
        KeyKind.Text when Encoding.UTF8.GetByteCount(Text) < LongestBytes => Replace(Cursor, Cursor, key.Text),
        KeyKind.Backspace when Cursor > 0 => Replace(Previous, Cursor, ""),
        KeyKind.Delete when Cursor < Text.Length => Replace(Cursor, Following, ""),
        KeyKind.DeleteWord => Replace(Text[..Cursor].TrimEnd(' ', '/').LastIndexOfAny([' ', '/']) + 1, Cursor, ""),
        KeyKind.ClearLine => Replace(0, Text.Length, ""),
        KeyKind.Left when Cursor > 0 => MoveTo(Previous),
        KeyKind.Right when Cursor < Text.Length => MoveTo(Following),
        KeyKind.Home => MoveTo(0),
        KeyKind.End => MoveTo(Text.Length),
        _ => false,
    };

    private bool Replace(int start, int end, string typed)
    {
        Text = Text[..start] + typed + Text[end..];
        return MoveTo(start + typed.Length);
    }

    private bool MoveTo(int index)
    {
        Cursor = index;
        return true;
    }
}
