using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Splits a hotlist into statements of keywords and strings. A string, or a backslash at its end, carries a line on.</summary>
internal sealed class HotlistScanner(ImportBuilder builder)
{
    private readonly StringBuilder _word = new();
    private List<string> _words = [];
    private bool _isInString;

    public IEnumerable<(int Number, List<string> Words)> Statements(IEnumerable<(int Number, string Text)> lines)
    {
        var first = 0;
        foreach (var (number, text) in lines)
        {
            // One stray quote must not swallow the entries after it.
            if (_isInString && text.TrimStart().Split(' ')[0] is "ENTRY" or "GROUP" or "ENDGROUP")
            {
                builder.Skip(first, "the closing quote is missing");
                StartOver();
            }

            if (_words.Count == 0 && !_isInString)
                first = number;
            var goesOn = Scan(text);
            if (goesOn || _words.Count == 0)
                continue;

            yield return (first, _words);
            StartOver();
        }

        if (_isInString)
            throw new BookmarksException($"it is truncated, inside the string that starts on line {first}");
    }

    /// <returns>Whether the statement goes on in the next line.</returns>
    private bool Scan(string line)
    {
        for (var i = 0; i < line.Length; i++)
        {
            var c = line[i];
            if (c == '\\' && i == line.Length - 1)
                return true;
            if (c == '#' && !_isInString)
                break;

            if (c == '\\' && _isInString)
                _word.Append(line[++i]);
            else
                Take(c);
        }

        // To mc, a line end is a space, also inside a string.
        Take(' ');
        return _isInString;
    }

    private void Take(char c)
    {
        var endsWord = c == '"' || (!_isInString && char.IsWhiteSpace(c));
        if (!endsWord)
        {
            _word.Append(c);
            return;
        }

        if (_isInString || _word.Length > 0)
            _words.Add(_word.ToString());
        _word.Clear();
        _isInString = c == '"' && !_isInString;
    }

    private void StartOver()
    {
        _words = [];
        _word.Clear();
        _isInString = false;
    }
}
