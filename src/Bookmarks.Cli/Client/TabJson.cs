using System.Text.Json;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The two fields of a directory that completion needs.</summary>
/// <param name="Name">The name of the directory's bookmark; empty if it has none.</param>
internal sealed record NamedPath(string Path, string Name);

/// <summary>Writes and reads Tab's JSON by hand. Initialising the serializer would take a quarter of the process's run time.</summary>
internal static class TabJson
{
    public static void Write(Utf8JsonWriter writer, QueryRequest request)
    {
        writer.WriteStartObject();
        JumpJson.WriteShared(writer, request);
        JumpJson.Write(writer, "words"u8, request.Words);
        writer.WriteNumber("limit"u8, request.Limit ?? 1);
        writer.WriteBoolean("literalOnly"u8, request.LiteralOnly);
        writer.WriteBoolean("known"u8, request.Known);
        writer.WriteBoolean("keepMissing"u8, request.KeepMissing);
        writer.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter writer, ListRequest request)
    {
        writer.WriteStartObject();
        JumpJson.WriteShared(writer, request);
        writer.WriteEndObject();
    }

    public static List<NamedPath> ReadPlaces(ref Utf8JsonReader reader) => Read(ref reader, list: "places", name: "bookmark");

    public static List<NamedPath> ReadBookmarks(ref Utf8JsonReader reader) => Read(ref reader, list: "bookmarks", name: "name");

    private static List<NamedPath> Read(ref Utf8JsonReader reader, string list, string name)
    {
        List<NamedPath> paths = [];
        foreach (var item in JsonElement.ParseValue(ref reader).GetProperty(list).EnumerateArray())
        {
            var path = item.GetProperty("path").GetString()!;
            paths.Add(new NamedPath(path, item.TryGetProperty(name, out var value) ? value.GetString()! : ""));
        }

        return paths;
    }
}
