using System.Text.Json;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Writes and reads a jump's JSON by hand. Initialising the serializer would take a fifth of the process's run time.</summary>
internal static class JumpJson
{
    public static void Write(Utf8JsonWriter writer, JumpRequest request)
    {
        writer.WriteStartObject();
        Write(writer, "words"u8, request.Words);
        Write(writer, "cdpath"u8, request.Cdpath);
        writer.WriteString("previous"u8, request.Previous);
        writer.WriteBoolean("asCd"u8, request.AsCd ?? false);
        writer.WriteBoolean("ask"u8, request.Ask);
        writer.WriteBoolean("dryRun"u8, request.DryRun);
        writer.WriteString("token"u8, request.Token);
        if (request.Expires is { } expires)
            writer.WriteNumber("expires"u8, expires);
        if (request.Shim is { } shim)
            writer.WriteNumber("shim"u8, shim);
        writer.WriteString("cwd"u8, request.Cwd);
        writer.WriteString("session"u8, request.Session);
        writer.WriteString("home"u8, request.Home);
        writer.WriteString("config"u8, request.Config);
        writer.WriteString("client"u8, request.Client);
        writer.WriteBoolean("private"u8, request.Private);
        if (request.Variables is not null)
        {
            writer.WriteStartObject("variables"u8);
            foreach (var (name, value) in request.Variables)
                writer.WriteString(name, value);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    public static JumpResult Read(ref Utf8JsonReader reader)
    {
        var result = new JumpResult(Path: null);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString();
            reader.Read();
            result = name switch
            {
                "path" => result with { Path = reader.GetString() },
                "push" => result with { Push = reader.GetBoolean() },
                "announce" => result with { Announce = reader.GetBoolean() },
                "create" => result with { Create = reader.GetBoolean() },
                "warning" => result with { Warning = reader.GetString() },
                "because" => result with { Because = reader.GetString() },
                "choices" => result with { Choices = ReadTexts(ref reader) },
                "lastVisits" => result with { LastVisits = [.. JsonElement.ParseValue(ref reader).EnumerateArray().Select(time => time.GetInt64())] },
                _ => result,
            };
            reader.TrySkip();
        }

        return result;
    }

    private static void Write(Utf8JsonWriter writer, ReadOnlySpan<byte> name, string[]? values)
    {
        writer.WriteStartArray(name);
        foreach (var value in values ?? [])
            writer.WriteStringValue(value);
        writer.WriteEndArray();
    }

    private static List<string>? ReadTexts(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return null;

        var texts = new List<string>();
        while (reader.Read() && reader.TokenType == JsonTokenType.String)
            texts.Add(reader.GetString()!);
        return texts;
    }
}
