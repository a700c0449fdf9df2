using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Bookmarks.Tests;

/// <summary>Runs one section of a transcript against one bm, and normalises what varies between runs.</summary>
/// <param name="folder">The folder of that bm.</param>
internal sealed partial class TranscriptPlayer(string folder) : IDisposable
{
    private const string Session = "one";

    private static readonly string[] VaryingNumbers = ["pid", "lastVisit", "lastUsed", "lastMove", "score", "match", "name", "use", "habit", "place", "rule", "chance", "learnt", "folders"];
    private static readonly string[] Messages = ["done", "skipped", "because", "warning"];

    private readonly List<string> _preparations = [];
    private Sandbox? _box;
    private Rpc? _rpc;
    private string _sharedParameters = "{}";
    private int _calls;

    private Sandbox Box => _box ?? throw new InvalidDataException("a transcript must start with a [section]");

    private Rpc Daemon => _rpc ??= Connect();

    /// <returns>The answers of each step, by label.</returns>
    public static List<Dictionary<string, JsonNode?>> Play(string folder, IEnumerable<TranscriptStep> section)
    {
        using var player = new TranscriptPlayer(folder);
        return [.. section.Select(step => player.Play(step.Line))];
    }

    private Dictionary<string, JsonNode?> Play(string line)
    {
        switch (line)
        {
            case "" or ['#', ..]:
                return [];
            case ['[', .., ']']:
                StartSection();
                return [];
            case ['@', ' ', .. var parameters]:
                _sharedParameters = parameters;
                return [];
            case ['+', ' ', .. var call]:
                _preparations.Add(call);
                return [];
            case ['$', ' ', .. var script]:
                return new() { [""] = Run(script) };
            case ['%', ' ', .. var script]:
                return new() { [""] = RunAndCompareStore(script) };
            case ['?', ' ', .. var script]:
                return new() { [""] = RunAndPutStoreBack(script) };
            case ['>', ' ', .. var call]:
                return new() { [""] = Call(call) };
            case ['*', ' ', .. var call]:
                return CallWithoutEachParameter(call);
            default:
                throw new InvalidDataException($"not a step: {line}");
        }
    }

    public void Dispose()
    {
        _rpc?.Dispose();
        _box?.Dispose();
    }

    [GeneratedRegex(@"\b\d+\.\d+\.\d+\b")]
    private static partial Regex Version();

    [GeneratedRegex(@"(?<=\t)\d{10}\b")]
    private static partial Regex UnixTime();

    /// <summary>The weight in a line of an export.</summary>
    [GeneratedRegex(@"(?<=^(directory(\t[^\t\n]*){3}|destination(\t[^\t\n]*){3})\t)[-+.\dE]+(?=\t)", RegexOptions.Multiline)]
    private static partial Regex Weight();

    /// <summary>The message in an answer of shell.jump, as a JSON string.</summary>
    [GeneratedRegex("""(?<=^"(cd|pushd|fail):[^:]*:).+(?="$)""")]
    private static partial Regex ShellMessage();

    private static JsonNode? Normalise(JsonNode? node, string property = "") => node switch
    {
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Normalise(member.Value, member.Key)))),
        JsonArray items when property is "choices" => new JsonArray([.. items.Select(item => (string?)item).Order(StringComparer.Ordinal).Select(path => JsonValue.Create(path))]),
        JsonArray items => new JsonArray([.. items.Select(item => Normalise(item, property))]),
        JsonValue value when VaryingNumbers.Contains(property) && value.TryGetValue<double>(out _) => 0,
        JsonValue value when Messages.Contains(property) && value.TryGetValue<string>(out _) => "TEXT",
        _ => node?.DeepClone(),
    };

    private string Normalise(string text)
    {
        text = text.Replace(Box.Home, "$HOME").Replace(Box.Root, "$ROOT").Replace(folder, "$BIN");
        text = Version().Replace(text, "VERSION");
        text = Weight().Replace(text, "WEIGHT");

        // A place has no time for its weight if it was only passed through, which depends on when a second ends.
        text = text.Replace("WEIGHT\t0\n", "WEIGHT\tTIME\n");
        text = ShellMessage().Replace(text, "TEXT");
        return UnixTime().Replace(text, "TIME");
    }

    private void StartSection()
    {
        _box = new Sandbox();
        _box.Environment["PATH"] = $"{folder}:{_box.Environment["PATH"]}";
        _box.Environment["BM_SESSION"] = Session;
    }

    private JsonArray Run(string script)
    {
        var ran = Box.Bash($". '{Transcript.Folder}/helpers.bash'; {script}");
        var output = Normalise(ran.Out);
        if (output is "")
            return new JsonArray(ran.Status);

        var isJson = script.Contains("--json") && output is ['{' or '[', ..];
        return new JsonArray(ran.Status, isJson ? Normalise(JsonNode.Parse(output)) : output);
    }

    /// <summary>Adds to the script's answer what the store has lost and gained, if anything.</summary>
    private JsonArray RunAndCompareStore(string script)
    {
        var before = StoreContents();
        var answer = Run(script);
        var after = StoreContents();

        var changes = before.Except(after).Select(line => "- " + line).Concat(after.Except(before).Select(line => "+ " + line));
        if (changes.Select(change => JsonValue.Create(change)).ToArray() is [_, ..] found)
            answer.Add(new JsonArray(found));
        return answer;
    }

    private JsonArray RunAndPutStoreBack(string script)
    {
        var backup = Box.Root + "/before.db";
        if (!File.Exists(backup))
            Box.Bash($"bm backup {backup}").Ok();

        var before = StoreContents();
        var answer = RunAndCompareStore(script);
        if (!before.SequenceEqual(StoreContents()))
            Box.Bash($"bm restore {backup}").Ok();
        return answer;
    }

    /// <summary>One line for each bookmark and each visited place, in an order that owes nothing to the ranking.</summary>
    private List<string> StoreContents()
    {
        var bookmarks = Daemon.Result("bookmarks.list", new { session = Session })["bookmarks"]!.AsArray();
        var places = Daemon.Result("query", new { limit = 0, known = true, keepMissing = true, keepExcluded = true })["places"]!.AsArray();
        var visited = places.Where(place => (long)place!["visits"]! > 0).Select(place => $"visits {place!["path"]} {place["visits"]}");
        return [.. bookmarks.Select(Describe).Concat(visited).Select(Normalise).Order(StringComparer.Ordinal)];

        static string Describe(JsonNode? mark) =>
            $"bookmark {mark!["name"]} {mark["path"]}{((bool)mark["default"]! ? " default" : "")}{((bool)mark["temp"]! ? " temp" : "")} {mark["note"]}".TrimEnd();
    }

    private Dictionary<string, JsonNode?> CallWithoutEachParameter(string call)
    {
        var answers = new Dictionary<string, JsonNode?>();
        var names = Parse(call).Parameters.Select(parameter => parameter.Key);
        foreach (var leftOut in names.Prepend(""))
        {
            foreach (var preparation in _preparations)
                Call(preparation);
            answers[leftOut is "" ? "" : $"without {leftOut}"] = Call(call, leftOut);
        }

        _preparations.Clear();
        return answers;
    }

    private JsonNode? Call(string call, string leftOut = "")
    {
        _calls++;
        var (method, parameters) = Parse(call);
        parameters.Remove(leftOut);

        var response = Daemon.Call(method, parameters);
        if (response["error"] is { } error)
            return new JsonObject { ["error"] = (int)error["code"]! };
        return Normalise(JsonNode.Parse(Normalise(response["result"]?.ToJsonString() ?? "null")));
    }

    private Rpc Connect()
    {
        var status = Box.Bash("bm daemon start >&2 && bm daemon status --json").Ok();
        return new Rpc((string)JsonNode.Parse(status)!["socket"]!);
    }

    private (string Method, JsonObject Parameters) Parse(string call)
    {
        var parts = call.Split(' ', 2);
        var parameters = Expand(_sharedParameters);
        foreach (var (name, value) in Expand(parts[1]))
            parameters[name] = value?.DeepClone();
        return (parts[0], parameters);
    }

    private JsonObject Expand(string json)
    {
        json = json.Replace("$HOME", Box.Home);
        json = json.Replace("$UNIQUE", $"call-{_calls}");
        json = json.Replace("$NOW", $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}");
        return JsonNode.Parse(json)!.AsObject();
    }
}
