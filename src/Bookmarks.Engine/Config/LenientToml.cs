using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Bookmarks.Engine;

/// <summary>Reads TOML in which true and false may have capitals, and in which a syntax error costs only its own line.</summary>
internal static class LenientToml
{
    /// <summary>Each bad line costs one more parse of its statement.</summary>
    private const int MostBadLinesInStatement = 10;

    /// <returns>The parts of the text that are valid, and the first syntax error if there is one. Lines count from 0.</returns>
    public static (List<DocumentSyntax> Documents, (int Line, string Message)? Error) Parse(string text)
    {
        var lines = Array.ConvertAll(text.Split('\n'), line => SetsBoolean(line) ? line.ToLowerInvariant() : line);
        var (whole, wholeError) = Parse(lines);
        if (wholeError is null)
            return ([whole], null);

        List<DocumentSyntax> documents = [];
        (int, string)? firstError = null;
        foreach (var statement in Statements(lines))
        {
            for (var dropped = 0; dropped <= MostBadLinesInStatement && statement.Count > 0; dropped++)
            {
                var (document, error) = Parse(statement.Select(number => lines[number].TrimEnd('\r')));
                if (error is null)
                {
                    documents.Add(document);
                    break;
                }

                var bad = Math.Clamp(error.Span.Start.Line, 0, statement.Count - 1);
                firstError ??= (statement[bad], error.Message);
                statement.RemoveAt(bad);
            }
        }

        // A key that is set twice is an error only in the whole text.
        return (documents, firstError ?? (wholeError.Span.Start.Line, wholeError.Message));
    }

    private static (DocumentSyntax Document, DiagnosticMessage? Error) Parse(IEnumerable<string> lines)
    {
        var document = SyntaxParser.Parse(string.Join('\n', lines), "config", validate: true);
        return (document, document.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Kind == DiagnosticMessageKind.Error));
    }

    private static bool SetsBoolean(string line) => StartsStatement(line) && bool.TryParse(line.Split('=', 2)[1].Split('#')[0], out _);

    private static bool StartsStatement(string line) =>
        line.Split('=', 2) is [var key, _] && key.Trim().Trim('"', '\'') is [_, ..] name && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.');

    /// <summary>Cuts before each "key =", so that an open bracket or quote cannot swallow the keys after it.</summary>
    /// <returns>The numbers of each statement's lines, without the blank ones.</returns>
    private static List<List<int>> Statements(string[] lines)
    {
        List<List<int>> statements = [[]];
        foreach (var (number, line) in lines.Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            if (StartsStatement(line))
                statements.Add([]);
            statements[^1].Add(number);
        }

        return statements;
    }
}
