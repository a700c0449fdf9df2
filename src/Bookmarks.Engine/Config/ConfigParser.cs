using Bookmarks.Core;
using Bookmarks.Platform;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Bookmarks.Engine;

public static class ConfigParser
{
    /// <exception cref="BookmarksException">Names the file, the line and the fault.</exception>
    public static Settings Parse(string text, string file, string home)
    {
        BookmarksException Fault(SourceSpan at, string what) => new($"bad config: {file}, line {at.Start.Line + 1}: {what}");

        var document = SyntaxParser.Parse(text, file, validate: true);
        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
            throw Fault(error.Span, error.Message);
        if (document.Tables.FirstOrDefault() is { } table)
            throw Fault(table.Span, "there are no sections");

        var settings = Settings.Default;
        foreach (var pair in document.KeyValues)
        {
            try
            {
                settings = With(settings, pair, home);
            }
            catch (BookmarksException e)
            {
                throw Fault(pair.Span, e.Message);
            }
        }

        return settings;
    }

    private static Settings With(Settings settings, KeyValueSyntax pair, string home)
    {
        var key = KeyOf(pair);
        return key switch
        {
            "exclude" => settings.Excluding(ReadPaths(key, pair.Value, home), Volumes.IgnoresCase),
            "roots" => settings with { Roots = ReadPaths(key, pair.Value, home).ConvertAll(Root) },
            "discover" => settings with { Discover = ReadBool(key, pair.Value) },
            "resolve_symlinks" => settings with { ResolveSymlinks = ReadBool(key, pair.Value) },
            "echo" => settings with { Echo = ReadBool(key, pair.Value) },
            "ask" => settings with { Ask = ReadAsk(pair.Value) },
            "daemon" => settings with { Daemon = ReadBool(key, pair.Value) },
            "daemon_idle_seconds" => settings with { DaemonIdleSeconds = ReadSeconds(key, pair.Value) },
            _ => throw new BookmarksException(
                $"unknown key {key}; the keys are exclude, roots, discover, resolve_symlinks, echo, ask, daemon and daemon_idle_seconds"),
        };
    }

    private static string? KeyOf(KeyValueSyntax pair) => pair.Key?.Key switch
    {
        BareKeySyntax bare when pair.Key.DotKeys.ChildrenCount == 0 => bare.Key?.Text,
        StringValueSyntax quoted when pair.Key.DotKeys.ChildrenCount == 0 => quoted.Value,
        _ => pair.Key?.ToString().Trim(),
    };

    private static bool ReadBool(string key, ValueSyntax? value) =>
        (value as BooleanValueSyntax)?.Value ?? throw new BookmarksException($"{key} must be true or false");

    private static int ReadSeconds(string key, ValueSyntax? value) => value is IntegerValueSyntax { Value: >= 0 } seconds
        ? (int)Math.Min(seconds.Value, int.MaxValue)
        : throw new BookmarksException($"{key} must be a whole number of seconds, or 0 for never");

    private static AskWhen ReadAsk(ValueSyntax? value) => (value as StringValueSyntax)?.Value switch
    {
        "unsure" => AskWhen.Unsure,
        "close" => AskWhen.Close,
        "never" => AskWhen.Never,
        _ => throw new BookmarksException("ask must be \"unsure\", \"close\" or \"never\""),
    };

    private static List<string> ReadPaths(string key, ValueSyntax? value, string home)
    {
        var items = (value as ArraySyntax)?.Items.Select(item => (item.Value as StringValueSyntax)?.Value ?? "").ToList();
        if (items is null || items.Contains(""))
            throw new BookmarksException($"{key} must be a list of strings, such as [\"~/work\"]");

        string? OnlyHome(string variable) => variable == "HOME" ? home : null;
        return items.ConvertAll(item => PathText.ExpandTilde(Variables.Expand(item.TrimStart(), OnlyHome), home));
    }

    private static string Root(string path) =>
        PathText.IsAbsolute(path) ? PathText.Tidy(path) : throw new BookmarksException($"a root must start with / or ~: {path}");
}
