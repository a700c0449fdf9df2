using Bookmarks.Core;
using Bookmarks.Platform;
using Tomlyn.Syntax;

namespace Bookmarks.Engine;

public static class ConfigParser
{
    /// <summary>Applies every line that can be understood.</summary>
    /// <param name="settings">What the lines are applied to. Its exclusions stay.</param>
    /// <returns>The fault names a bad line and what is wrong with it; null if there is none.</returns>
    public static (Settings Settings, string? Fault) Parse(string text, string home, Settings settings)
    {
        string? fault = null;
        void Note(int line, string what) => fault ??= $"line {line + 1}: {what}";

        var (documents, error) = LenientToml.Parse(text);
        if (error is var (badLine, message))
            Note(badLine, message);
        var sections = documents.SelectMany(document => document.Tables).ToList();
        if (sections.Count > 0)
            Note(sections[0].Span.Start.Line, "there are no sections");

        bool Try(SourceSpan at, Func<Settings> change)
        {
            try
            {
                settings = change();
                return true;
            }
            catch (BookmarksException e)
            {
                Note(at.Start.Line, e.Message);
                return false;
            }
        }

        foreach (var pair in documents.SelectMany(document => document.KeyValues).Concat(sections.SelectMany(section => section.Items)))
        {
            if (KeyOf(pair) == "exclude" && JoinedPattern(pair.Value, home) is { } joined)
                Note(pair.Span.Start.Line, $"\"{joined}\" is one pattern, and matches nothing; give each its own quotes, or write [:] for a colon");
            if (Try(pair.Span, () => With(settings, pair, home)) || KeyOf(pair) != "exclude" || pair.Value is not ArraySyntax patterns)
                continue;

            // One bad pattern must not switch the others off.
            foreach (var pattern in patterns.Items)
                Try(pair.Span, () => Excluding(settings, [ReadPath("exclude", pattern.Value, home)]));
        }

        return (settings, fault);
    }

    /// <summary>Other tools separate patterns with colons. The colon of a drive, or of a folder that is there, is no mistake.</summary>
    private static string? JoinedPattern(ValueSyntax? value, string home) => (value as ArraySyntax)?.Items
        .Select(item => (item.Value as StringValueSyntax)?.Value ?? "")
        .FirstOrDefault(text => text.Replace("[:]", "").LastIndexOf(':') > (PathText.IsAbsolute(text) ? 1 : 0)
            && !Path.Exists(PathText.Resolve(home, PathText.ExpandTilde(text, home))));

    private static Settings Excluding(Settings settings, IEnumerable<string> patterns) =>
        settings.Excluding([.. settings.Patterns.Union(patterns)], Volumes.IgnoresCase);

    private static Settings With(Settings settings, KeyValueSyntax pair, string home)
    {
        var key = KeyOf(pair);
        return key switch
        {
            "exclude" => Excluding(settings, ReadPaths(key, pair.Value, home)),
            "roots" => settings with { Roots = [.. ReadPaths(key, pair.Value, home).Select(Root)] },
            "discover" => settings with { Discover = ReadBool(key, pair.Value) },
            "resolve_symlinks" => settings with { ResolveSymlinks = ReadBool(key, pair.Value) },
            "echo" => settings with { Echo = ReadBool(key, pair.Value) },
            "ask" => settings with { Threshold = ReadThreshold(pair.Value) },
            "daemon" => settings with { Daemon = ReadBool(key, pair.Value) },
            "daemon_idle_seconds" => settings with { DaemonIdleSeconds = ReadSeconds(key, pair.Value) },
            _ => throw new BookmarksException(
                $"unknown key {key}; the keys are exclude, roots, discover, resolve_symlinks, echo, ask, daemon and daemon_idle_seconds"),
        };
    }

    private static string? KeyOf(KeyValueSyntax pair) => pair.Key?.Key switch
    {
        BareKeySyntax bare when pair.Key.DotKeys.ChildrenCount == 0 => bare.Key?.Text?.ToLowerInvariant(),
        StringValueSyntax quoted when pair.Key.DotKeys.ChildrenCount == 0 => quoted.Value?.ToLowerInvariant(),
        _ => pair.Key?.ToString().Trim(),
    };

    private static bool ReadBool(string key, ValueSyntax? value) =>
        (value as BooleanValueSyntax)?.Value ?? throw new BookmarksException($"{key} must be true or false");

    private static int ReadSeconds(string key, ValueSyntax? value) => value is IntegerValueSyntax { Value: >= 0 } seconds
        ? (int)Math.Min(seconds.Value, int.MaxValue)
        : throw new BookmarksException($"{key} must be a whole number of seconds, or 0 for never");

    private static double ReadThreshold(ValueSyntax? value) => value switch
    {
        FloatValueSyntax { Value: >= 0 and <= 1 } chance => chance.Value,
        IntegerValueSyntax { Value: 0 or 1 } chance => chance.Value,
        _ => (value as StringValueSyntax)?.Value?.ToLowerInvariant() switch
        {
            "unsure" => Settings.UsualThreshold,
            "close" => Settings.CloseThreshold,
            "never" => 0,
            _ => throw new BookmarksException("ask must be \"unsure\", \"close\" or \"never\", or a chance from 0 to 1"),
        },
    };

    private static IEnumerable<string> ReadPaths(string key, ValueSyntax? value, string home) =>
        (value as ArraySyntax ?? throw NotAList(key)).Items.Select(item => ReadPath(key, item.Value, home));

    private static string ReadPath(string key, ValueSyntax? value, string home)
    {
        if (value is not StringValueSyntax { Value: { Length: > 0 } path })
            throw NotAList(key);

        string? OnlyHome(string variable) => variable == "HOME" ? home : null;
        return PathText.ExpandTilde(Variables.Expand(path.TrimStart(), OnlyHome), home);
    }

    private static BookmarksException NotAList(string key) => new($"{key} must be a list of strings, such as [\"~/work\"]");

    private static string Root(string path) =>
        PathText.IsAbsolute(path) ? PathText.Tidy(path) : throw new BookmarksException($"a root must start with / or ~: {path}");
}
