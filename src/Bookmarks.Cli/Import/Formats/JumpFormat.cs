using System.Text.Json;
using System.Text.Unicode;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>scores.json, an array of paths with a weight and a time, and pins.json, an object from terms to paths.</summary>
internal static class JumpFormat
{
    public static void Read(string path, Batch batch)
    {
        string[] files = Directory.Exists(path) ? [$"{path}/scores.json", $"{path}/pins.json"] : [path];
        foreach (var file in files.Where(file => file == path || File.Exists(file)))
        {
            var text = InputFile.Utf8(file);
            if (!Utf8.IsValid(text.Span))
                throw new BookmarksException(Batch.LegacyCodePage);
            try
            {
                using var document = JsonDocument.Parse(text.Span.Trim(" \t\r\n"u8).IsEmpty ? "null"u8.ToArray() : text);
                Read(document.RootElement, batch);
            }
            catch (Exception e) when (e is JsonException or InvalidOperationException)
            {
                throw new BookmarksException($"{PathText.Name(file)} is truncated or not JSON{(e is JsonException { LineNumber: { } line } ? $", at line {line + 1}" : "")}");
            }
        }
    }

    private static void Read(JsonElement root, Batch batch)
    {
        if (root.ValueKind == JsonValueKind.Object)
        {
            foreach (var (index, pin) in root.EnumerateObject().Index())
                batch.Mark($"pin {index + 1}", pin.Name, pin.Value.ValueKind == JsonValueKind.String ? pin.Value.GetString()! : "");
        }
        else if (root.ValueKind != JsonValueKind.Null)
        {
            foreach (var (index, entry) in root.EnumerateArray().Index())
                ReadScore($"entry {index + 1}", entry, batch);
        }
    }

    private static void ReadScore(string where, JsonElement entry, Batch batch)
    {
        var score = Member(entry, "Score");
        var time = DateTimeOffset.TryParse(Member(score, "Age")?.ToString(), out var last) ? Math.Max(0, last.ToUnixTimeSeconds()) : 0;
        if (Member(entry, "Path") is { ValueKind: JsonValueKind.String } path && Batch.Number(Member(score, "Weight")?.ToString() ?? "") is { } weight)
            batch.Visit(where, path.GetString()!, weight, weight * batch.Stepped(time), time);
        else
            batch.Skip(where, "expected a Path and a Score with a Weight");
    }

    private static JsonElement? Member(JsonElement? element, string name) =>
        element is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out var value) ? value : null;
}
