using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The command line on which the hotkey was pressed: what the picker starts from, and where its choice goes.</summary>
internal sealed class EditedLine
{
    /// <summary>Ends each field of the answer. It is not NUL, which a bash variable cannot hold.</summary>
    private const char FieldEnd = '\x1f';

    private readonly Shell _shell;
    private readonly string _before;
    private readonly string _after;

    /// <summary>What follows the word's last slash; empty if it has none.</summary>
    private readonly string _lastName = "";

    private readonly bool _namesFile;

    /// <param name="beforeCursor">The line up to the cursor. A number would not do, since shells count bytes, code points or graphemes.</param>
    /// <param name="resolve">Gives the path that a word stands for.</param>
    public EditedLine(Shell shell, string line, string beforeCursor, Func<string, string> resolve)
    {
        if (!line.StartsWith(beforeCursor, StringComparison.Ordinal))
            throw BookmarksException.Usage("cannot edit the line: it does not start with the text before the cursor");
        if (line.Contains(FieldEnd))
            throw new BookmarksException("cannot edit the line: it has the control character 0x1f");

        _shell = shell;
        var cursor = beforeCursor.Length;
        var (start, word) = ShellWords.At(line, cursor, shell);

        // A quote that is never closed would take in the rest of the line.
        if (word.IsInQuotes)
            (start, word) = ShellWords.At(beforeCursor, cursor, shell);

        var end = start + word.Raw.Length;
        var text = PathText.WithSlashes(word.Text);
        _lastName = text.Contains('/') ? text[(text.LastIndexOf('/') + 1)..] : "";
        _namesFile = text != "" && NamesFile(resolve(text), _lastName);
        if (word.Raw.Contains('\n'))
        {
            // Quoted text of several lines, or a here-document with an apostrophe.
            (_before, _after) = (beforeCursor, line[cursor..]);
        }
        else if (QueryFor(word) is { } query && (!_namesFile || _lastName != ""))
        {
            Query = _namesFile ? text[..^_lastName.Length] : query;
            (_before, _after) = (line[..start], line[end..]);
        }
        else
        {
            (_before, _after) = (line[..end] + " ", line[end..]);
        }
    }

    public string Query { get; } = "";

    /// <summary>What the shim reads: the new line, and its part before the cursor.</summary>
    public string Answer(string path)
    {
        // The picker offers only folders. "rm -r docs/report.pdf" must not become "rm -r /home/me/docs".
        var file = PathText.Join(path, _lastName);
        var keepsName = _lastName != "" && (_namesFile || File.Exists(file));
        var beforeCursor = _before + _shell.Quote(PathText.ToNative(keepsName ? file : path));
        return $"{beforeCursor}{_after}{FieldEnd}{beforeCursor}{FieldEnd}";
    }

    /// <summary>A name with an extension is a file's, even if the command is yet to create it.</summary>
    private static bool NamesFile(string path, string lastName)
    {
        if (lastName == "" || Path.Exists(path) || !Directory.Exists(PathText.Parent(path)))
            return File.Exists(path);
        return lastName.LastIndexOf('.') > 0 || StartsOnlyFiles(path);
    }

    /// <summary>As docs/READ does, if docs has README.md and no folder whose name starts so.</summary>
    private static bool StartsOnlyFiles(string path)
    {
        var entries = Directory.EnumerateFileSystemEntries(PathText.Parent(path)!, "*", new EnumerationOptions { AttributesToSkip = 0 });
        var started = entries.Where(entry => Path.GetFileName(entry).StartsWith(PathText.Name(path), StringComparison.OrdinalIgnoreCase)).ToList();
        return started.Count > 0 && started.TrueForAll(File.Exists);
    }

    /// <returns>Null for a word that must stay on the line, such as a flag, a glob or a substitution.</returns>
    private static string? QueryFor(ShellWord word)
    {
        var text = PathText.WithSlashes(word.Text);
        var startsWithVariable = word.Expansions == 1 && text is ['$', not '(', ..] && text.Contains('/');
        var isTooLong = Encoding.UTF8.GetByteCount(text) > TextField.LongestBytes;
        if (word.Raw.StartsWith('-') || isTooLong || (word.Expansions > 0 && !startsWithVariable))
            return null;

        return text.Split('/', 2) switch
        {
            [_, var rest] when startsWithVariable => rest,
            [var scope and ("." or ".."), var rest] when rest != "" && !rest.StartsWith("..", StringComparison.Ordinal) => $"{scope} {rest}",
            _ => text.TrimStart(UnwantedWords.Mark),
        };
    }
}
