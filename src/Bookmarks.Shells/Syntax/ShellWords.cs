using System.Globalization;
using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <param name="Text">With quotes and escapes taken off, and nothing expanded.</param>
/// <param name="OpenQuote">The quote that is still open at its end, or <see cref="NoQuote"/>.</param>
/// <param name="Expansions">How many places in it the shell would have replaced: variables, globs, substitutions.</param>
public sealed record ShellWord(string Raw, string Text, char OpenQuote, int Expansions)
{
    public const char NoQuote = '\0';

    /// <summary>Stands for $', inside which a backslash starts a code.</summary>
    public const char DollarQuote = '$';

    public static ShellWord Empty { get; } = new("", "", NoQuote, 0);

    public bool IsInQuotes => OpenQuote != NoQuote;
}

/// <summary>Splits a command line into commands and words, as far as that can be done without running anything.</summary>
public sealed class ShellWords
{
    private const char End = '\0';

    private readonly string _line;
    private readonly WordSyntax _syntax;
    private int _at;
    private char _quote;
    private int _expansions;

    private ShellWords(string line, Shell shell)
    {
        _line = line;
        _syntax = shell.Language.Words;
    }

    private char Next => _at < _line.Length ? _line[_at] : End;

    private bool IsInQuotes => _quote != ShellWord.NoQuote;

    private char ClosingQuote => _quote == ShellWord.DollarQuote ? '\'' : _quote;

    /// <summary>Whether \n and \x41 are codes at this point.</summary>
    private bool HasCodes => _quote switch
    {
        ShellWord.NoQuote => _syntax.HasBareCodes,
        ShellWord.DollarQuote => true,
        '"' => _syntax.HasCodesInDoubleQuotes,
        _ => false,
    };

    /// <summary>The last command is empty if the line ends with a separator.</summary>
    public static List<List<ShellWord>> Split(string line, Shell shell) => new ShellWords(line, shell).Commands();

    /// <summary>
    /// The word that the cursor is in or next to, and where it starts; between words, an empty one. Here a word also ends at a
    /// redirection or a parenthesis, and the value in --flag=value or NAME=value is a word of its own.
    /// </summary>
    public static (int Start, ShellWord Word) At(string line, int cursor, Shell shell) => new ShellWords(line, shell).WordAt(cursor);

    private static bool IsNameOfValue(ReadOnlySpan<char> raw) =>
        raw is [_, .., '='] && raw[..^1].ToString().All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.');

    private static bool IsBlank(char c) => c is ' ' or '\t' or '\r';

    private static bool EndsCommand(char c) => c is '\n' or ';' or '&' or '|';

    private List<List<ShellWord>> Commands()
    {
        List<List<ShellWord>> commands = [[]];
        while (_at < _line.Length)
        {
            if (IsBlank(Next))
            {
                _at++;
            }
            else if (EndsCommand(Next))
            {
                _at++;
                commands.Add([]);
            }
            else
            {
                commands[^1].Add(Word());
            }
        }

        return commands;
    }

    private (int Start, ShellWord Word) WordAt(int cursor)
    {
        var start = 0;
        var text = new StringBuilder();
        while (_at < _line.Length)
        {
            var isSeparator = !IsInQuotes && (IsBlank(Next) || EndsCommand(Next) || Next is '<' or '>' or '(' or ')');
            if (isSeparator && _at >= cursor)
                break;

            text.Append(isSeparator ? Take() : Piece());
            var raw = _line.AsSpan(start.._at);
            var continuesLine = raw is [var first, '\n'] && first == _syntax.Escape;
            if (isSeparator || continuesLine || IsNameOfValue(raw))
            {
                start = _at;
                text.Clear();
                _expansions = 0;
            }
        }

        return (start, new ShellWord(_line[start.._at], text.ToString(), _quote, _expansions));
    }

    private ShellWord Word()
    {
        var start = _at;
        var text = new StringBuilder();
        _expansions = 0;
        while (_at < _line.Length && (IsInQuotes || !(IsBlank(Next) || EndsCommand(Next))))
            text.Append(Piece());
        return new ShellWord(_line[start.._at], text.ToString(), _quote, _expansions);
    }

    /// <summary>Reads one character, quote or escape, and returns the text that it stands for.</summary>
    private string Piece()
    {
        var c = _line[_at++];
        if (IsInQuotes && c == ClosingQuote)
            return _syntax.DoublesQuotes && Next == c ? Take() : SwitchQuote(ShellWord.NoQuote);
        if (!IsInQuotes && _syntax.Quotes.Contains(c))
            return SwitchQuote(c);
        if (c == _syntax.Escape && Next != End && IsEscapable(Next))
            return Escaped();
        if (!IsInQuotes && c == '$' && Next == '\'' && _syntax.HasDollarQuotes)
        {
            _at++;
            return SwitchQuote(ShellWord.DollarQuote);
        }

        if (Expands(c))
            _expansions++;
        return c.ToString();
    }

    private string Take() => _line[_at++].ToString();

    private string SwitchQuote(char quote)
    {
        _quote = quote;
        return "";
    }

    private bool Expands(char c) => _quote switch
    {
        ShellWord.NoQuote => c is '$' or '`' or '*' or '?' or '(' or ')' or '[' or '<' or '>',
        '"' => c is '$' or '`',
        _ => false,
    };

    private bool IsEscapable(char c) => _quote switch
    {
        ShellWord.NoQuote => _syntax.EscapesOutsideQuotes,
        ShellWord.DollarQuote => true,
        '"' => _syntax.HasCodesInDoubleQuotes || (_syntax.EscapableInDoubleQuotes?.Contains(c) ?? true),
        '\'' => _syntax.EscapableInSingleQuotes.Contains(c),
        _ => false,
    };

    /// <summary>What follows the escape character.</summary>
    private string Escaped()
    {
        var escaped = Take();
        if (!HasCodes)
            return escaped == "\n" ? "" : escaped;

        return escaped switch
        {
            "x" or "X" when Hex(digits: 2) is { } code => RawText.Decode([(byte)code]),
            "u" when Hex(digits: 4) is { } code => Rune.IsValid(code) ? $"{(char)code}" : "",
            "n" => "\n",
            "t" => "\t",
            "r" => "\r",
            "e" => "\e",
            _ => escaped,
        };
    }

    /// <summary>Reads the number if it is there.</summary>
    private int? Hex(int digits)
    {
        if (_at + digits > _line.Length || !int.TryParse(_line.AsSpan(_at, digits), NumberStyles.AllowHexSpecifier, null, out var code))
            return null;
        _at += digits;
        return code;
    }
}
