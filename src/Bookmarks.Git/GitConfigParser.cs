using System.Text;

namespace Bookmarks.Git;

/// <summary>One setting. The section and the name are in lower case.</summary>
/// <param name="Value">Null for a name without '=', which means true.</param>
internal sealed record GitSetting(string Section, string? Subsection, string Name, string? Value)
{
    public bool IsTrue =>
        Value?.ToLowerInvariant() is null or "true" or "yes" or "on"
        || (long.TryParse(Value, out var number) && number != 0);
}

/// <summary>Reads the syntax of git-config(1). A line that it cannot read is skipped.</summary>
internal sealed class GitConfigParser(string text)
{
    private readonly string _text = text.Replace("\r\n", "\n");
    private int _at;

    /// <summary>The end of the text reads as the end of a line.</summary>
    private char Next => _at < _text.Length ? _text[_at] : '\n';

    public List<GitSetting> Parse()
    {
        var settings = new List<GitSetting>();
        (string Name, string? Subsection) section = ("", null);
        while (_at < _text.Length)
        {
            SkipBlanks();
            if (Skip('['))
            {
                section = ReadSection();
                continue;
            }

            if (ReadName() is not "" and var name)
                settings.Add(new GitSetting(section.Name, section.Subsection, name, Skip('=') ? ReadValue() : null));
            while (!Skip('\n'))
                _at++;
        }

        return settings;
    }

    private (string Name, string? Subsection) ReadSection()
    {
        var name = ReadName();
        StringBuilder? subsection = null;
        if (Skip('"'))
        {
            subsection = new StringBuilder();
            while (Next != '\n' && !Skip('"'))
            {
                Skip('\\');
                subsection.Append(Take());
            }
        }

        Skip(']');
        return (name, subsection?.ToString());
    }

    /// <summary>Also skips the blanks after the name.</summary>
    private string ReadName()
    {
        var name = new StringBuilder();
        while (char.IsAsciiLetterOrDigit(Next) || Next is '-' or '.')
            name.Append(char.ToLowerInvariant(Take()));
        SkipBlanks();
        return name.ToString();
    }

    private string ReadValue()
    {
        var value = new StringBuilder();
        var lengthWithoutTrailingBlanks = 0;
        var isQuoted = false;
        SkipBlanks();
        while (Next != '\n' && (isQuoted || Next is not ('#' or ';')))
        {
            var c = Take();
            if (c == '"')
                isQuoted = !isQuoted;
            else if (c != '\\')
                value.Append(c);
            else if (!Skip('\n'))
                value.Append(Take() switch { 'n' => '\n', 't' => '\t', 'b' => '\b', var other => other });

            if (isQuoted || c is not (' ' or '\t'))
                lengthWithoutTrailingBlanks = value.Length;
        }

        return value.ToString(0, lengthWithoutTrailingBlanks);
    }

    private void SkipBlanks()
    {
        while (Next is ' ' or '\t')
            _at++;
    }

    private bool Skip(char expected)
    {
        if (Next != expected)
            return false;
        _at++;
        return true;
    }

    private char Take()
    {
        var taken = Next;
        _at++;
        return taken;
    }
}
