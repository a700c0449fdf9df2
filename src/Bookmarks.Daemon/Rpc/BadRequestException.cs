using System.Buffers;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>
/// Input that is not a valid request. It carries its own error answer, because StreamJsonRpc would close the connection without one.
/// </summary>
internal sealed class BadRequestException(int code, string message, ReadOnlySequence<byte> input) : Exception(message)
{
    public JsonRpcError Answer { get; } = new()
    {
        RequestId = SalvageId(input),
        Error = new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)code, Message = message },
    };

    /// <summary>Looks for the request's id in the part of the input that parses.</summary>
    private static RequestId SalvageId(ReadOnlySequence<byte> input)
    {
        var reader = new Utf8JsonReader(input, new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            while (reader.Read())
            {
                if (reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } && reader.ValueTextEquals("id"u8))
                    return RequestFormatter.ReadId(JsonElement.ParseValue(ref reader)) ?? RequestId.Null;
            }

            return RequestId.Null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return RequestId.Null;
        }
    }
}
