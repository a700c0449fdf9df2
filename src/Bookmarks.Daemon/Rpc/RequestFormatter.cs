using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Bookmarks.Protocol;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>
/// Reads requests and writes answers. The library's formatter has no limit on depth, and fails on missing or null params. It also rebuilds
/// the serializer's metadata for each connection, and zsh opens a connection for each jump.
/// </summary>
internal sealed class RequestFormatter : IJsonRpcMessageFormatter
{
    /// <summary>Escapes only what JSON requires; an answer is never part of a web page.</summary>
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Null for a value that cannot be an id.</summary>
    public static RequestId? ReadId(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.Undefined => RequestId.NotSpecified,
        JsonValueKind.Null => RequestId.Null,
        JsonValueKind.String => new RequestId(id.GetString()),
        JsonValueKind.Number when id.TryGetInt64(out var number) => new RequestId(number),
        _ => null,
    };

    /// <exception cref="BadRequestException">The content is not a request.</exception>
    public JsonRpcMessage Deserialize(ReadOnlySequence<byte> contentBuffer)
    {
        BadRequestException Invalid(string why) => new(ErrorCode.InvalidRequest, why, contentBuffer);

        var root = Parse(contentBuffer);
        if (Member(root, "method"u8) is not { ValueKind: JsonValueKind.String } method)
            throw Invalid("a request is one object with a method; batches are not supported");
        if (ReadId(Member(root, "id"u8)) is not { } id)
            throw Invalid("an id is a string or a whole number");

        var parameters = Member(root, "params"u8);
        if (parameters.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False)
            throw Invalid("params is an object of named parameters");
        return new IncomingRequest(parameters) { RequestId = id, Method = method.GetString() };
    }

    public void Serialize(IBufferWriter<byte> bufferWriter, JsonRpcMessage message)
    {
        // The shims match an answer as text, so the order of these members is part of the protocol.
        using var writer = new Utf8JsonWriter(bufferWriter, Readable);
        writer.WriteStartObject();
        writer.WriteString("jsonrpc"u8, "2.0"u8);
        switch (message)
        {
            case JsonRpcResult { Result: { } result } answer:
                WriteId(writer, answer.RequestId);
                writer.WritePropertyName("result"u8);
                JsonSerializer.Serialize(writer, result, result.GetType(), ProtocolJson.Default);
                break;
            case JsonRpcError { Error: { } error } answer:
                WriteId(writer, answer.RequestId);
                writer.WriteStartObject("error"u8);
                writer.WriteNumber("code"u8, (int)error.Code);
                writer.WriteString("message"u8, error.Message);
                writer.WriteEndObject();
                break;
            default:
                throw new NotSupportedException("The daemon sends only results and errors.");
        }

        writer.WriteEndObject();
    }

    public object GetJsonText(JsonRpcMessage message) => message.ToString()!;

    private static JsonElement Parse(ReadOnlySequence<byte> content)
    {
        var bytes = content.IsSingleSegment ? content.FirstSpan : content.ToArray();
        if (!Utf8.IsValid(bytes))
            throw new BadRequestException(ErrorCode.ParseError, "the request is not UTF-8", content);
        try
        {
            var root = JsonElement.Parse(bytes, new JsonDocumentOptions { MaxDepth = WireLimits.JsonDepth });
            if (bytes.IndexOf(@"\u"u8) >= 0)
                CheckEscapes(root);
            return root;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw new BadRequestException(ErrorCode.ParseError, e.Message, content);
        }
    }

    /// <summary>Throws on half a surrogate pair, which is valid JSON but not text.</summary>
    private static void CheckEscapes(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.String:
                _ = element.GetString();
                break;
            case JsonValueKind.Array:
                foreach (var item in element.EnumerateArray())
                    CheckEscapes(item);
                break;
            case JsonValueKind.Object:
                foreach (var member in element.EnumerateObject())
                {
                    _ = member.Name;
                    CheckEscapes(member.Value);
                }

                break;
        }
    }

    private static JsonElement Member(JsonElement element, ReadOnlySpan<byte> name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    private static void WriteId(Utf8JsonWriter writer, RequestId id)
    {
        if (id.Number is { } number)
            writer.WriteNumber("id"u8, number);
        else
            writer.WriteString("id"u8, id.String);
    }
}
