namespace Bookmarks.Cli;

/// <summary>The text styles of the output. Without colour, text is returned unchanged.</summary>
internal readonly record struct Style(bool Colour)
{
    public string Name(string text) => Paint("36", text);

    public string Faint(string text) => Paint("2", text);

    public string Bad(string text) => Paint("31", text);

    public string Good(string text) => Paint("32", text);

    public string Match(string text) => Paint("1;33", text);

    public string Strong(string text) => Paint("1", text);

    public string Folder(string text) => Paint("34", text);

    private string Paint(string code, string text) => Colour && text != "" ? $"\e[{code}m{text}\e[0m" : text;
}
