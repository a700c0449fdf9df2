using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>scores.json, an array of paths with a weight and a time, and pins.json, an object from terms to paths.</summary>
internal static class JumpFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        string[] inFolder = [$"{path}/scores.json", $"{path}/pins.json"];
        foreach (var file in Directory.Exists(path) ? inFolder.Where(File.Exists) : [path])
            InputFile.ReadJson(InputFile.Utf8(file), PathText.Name(file), root => Read(root, builder));
    }

    private static void Read(JsonElement root, ImportBuilder builder)
    {
        if (root.ValueKind == JsonValueKind.Object)
        {
            foreach (var (index, pin) in root.EnumerateObject().Index())
                builder.AddBookmark($"pin {index + 1}", pin.Name, pin.Value.Text() ?? "");
        }
        else
        {
            foreach (var (index, entry) in root.EnumerateArray().Index())
                ReadScore($"entry {index + 1}", entry, builder);
        }
    }

    private static void ReadScore(string where, JsonElement entry, ImportBuilder builder)
    {
        var score = entry.Member("Score");
        var time = DateTimeOffset.TryParse(score?.Member("Age")?.Text(), out var last) ? Math.Max(0, last.ToUnixTimeSeconds()) : 0;
        if (entry.Member("Path")?.Text() is { } path && ImportBuilder.Number(score?.Member("Weight")?.ToString() ?? "") is { } weight)
            builder.Visit(where, path, weight, weight * builder.Stepped(time), time);
        else
            builder.Skip(where, "expected a Path and a Score with a Weight");
    }
}
