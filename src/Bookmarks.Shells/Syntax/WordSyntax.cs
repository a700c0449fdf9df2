namespace Bookmarks.Shells;

/// <summary>What <see cref="ShellWords"/> must know about a shell's quoting. The defaults are those of POSIX.</summary>
public sealed record WordSyntax
{
    /// <summary>The characters that open and close a quoted part.</summary>
    public string Quotes { get; init; } = "'\"";

    /// <summary>The character that escapes the next one.</summary>
    public char Escape { get; init; } = '\\';

    /// <summary>Whether <see cref="Escape"/> works outside quotes.</summary>
    public bool EscapesOutsideQuotes { get; init; } = true;

    /// <summary>The characters that can be escaped inside double quotes; null for all.</summary>
    public string? EscapableInDoubleQuotes { get; init; } = "\"\\$`";

    public string EscapableInSingleQuotes { get; init; } = "";

    /// <summary>Whether a quote is written twice to stand for itself inside such quotes.</summary>
    public bool DoublesQuotes { get; init; }

    /// <summary>Whether \n and \x41 are codes outside quotes.</summary>
    public bool HasBareCodes { get; init; }

    /// <summary>Whether \n and \x41 are codes inside double quotes.</summary>
    public bool HasCodesInDoubleQuotes { get; init; }

    /// <summary>Whether there is $'…', in which \n and \x41 are codes.</summary>
    public bool HasDollarQuotes { get; init; }
}
