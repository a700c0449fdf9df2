namespace Bookmarks.Shells;

/// <summary>
/// What a shim reports about its shell. First come lines of "WORD VALUE". Then come the aliases and functions that have our
/// names, as the shell prints them: "alias NAME=VALUE", or a body below "NAME () " or "function NAME".
/// A shell that cannot print them reports the names that still lead to our commands as "ours", and the others as "hidden".
/// </summary>
public sealed class Observation
{
    private readonly List<(string Word, string Value)> _values = [];
    private readonly Dictionary<string, string> _aliases = [];
    private readonly Dictionary<string, string> _functions = [];

    public Observation(string text)
    {
        string? function = null;
        foreach (var line in text.Split('\n'))
        {
            var (word, rest) = Cut(line, ' ');
            if (word == "function" || rest == "() ")
            {
                function = word == "function" ? Cut(rest, ' ').Before : word;
                _functions[function] = "";
            }
            else if (word == "alias")
            {
                // fish describes an alias as it was typed, with or without the equals sign.
                var (name, value) = Cut(rest, '=', ' ');
                _aliases[name] = value;
            }
            else if (function is not null)
            {
                _functions[function] += line + "\n";
            }
            else
            {
                _values.Add((word, rest));
            }
        }
    }

    public string? Value(string word) => _values.Find(value => value.Word == word).Value;

    public IEnumerable<string> Values(string word) => _values.Where(value => value.Word == word).Select(value => value.Value);

    /// <summary>The names that the shim wants and does not have, or has taken from someone.</summary>
    public IEnumerable<Clash> Clashes(ShimOptions shim)
    {
        var defined = Words("defined");
        if (IsHidden("bm") || (_functions.ContainsKey("bm") && !FunctionLeadsToOurs("bm")))
            yield return Clash.Program;

        if (!shim.TakesCd && Mentions($"{_aliases.GetValueOrDefault("cd")}\n{_functions.GetValueOrDefault("cd")}", shim.Command))
            yield return Clash.Cd;

        foreach (var command in shim.Commands())
        {
            if (!command.IsShort && Words("replaced").Contains(command.Name))
                yield return new Clash(ClashKind.Took, command.Name);
            if (IsHidden(command.Name) || !(Words("ours").Contains(command.Name) || FunctionLeadsToOurs(command.Name)))
                yield return new Clash(defined.Contains(command.Name) ? ClashKind.Lost : ClashKind.Skipped, command.Name);
        }
    }

    private static (string Before, string After) Cut(string text, params ReadOnlySpan<char> separators) =>
        text.AsSpan().IndexOfAny(separators) is >= 0 and var at ? (text[..at], text[(at + 1)..]) : (text, "");

    /// <summary>Whether the code has the name as a word, or as the end of a path.</summary>
    private static bool Mentions(string code, string name) =>
        code.Split(' ', '\'', '"', '\n', ';').Any(word => word == name || word.EndsWith("/" + name, StringComparison.Ordinal));

    private string[] Words(string word) => [.. Values(word).SelectMany(value => value.Split(' '))];

    /// <summary>An alias such as j='noglob j' hides nothing.</summary>
    private bool IsHidden(string name) =>
        Words("abbr").Contains(name) || Words("hidden").Contains(name) || (_aliases.TryGetValue(name, out var alias) && !Mentions(alias, name));

    private bool FunctionLeadsToOurs(string name) => _functions.TryGetValue(name, out var body)
        && (body.Contains("__bm_") || body.Contains($"command {name} ") || (name == "bm" && body.Contains("/bm ")));
}
