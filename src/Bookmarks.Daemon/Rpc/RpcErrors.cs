using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Daemon;

/// <summary>Answers for lines that StreamJsonRpc must not see, because it would drop the connection without a word.</summary>
internal static class RpcErrors
{
    public static byte[] Line(int code, string message) =>
        Encoding.UTF8.GetBytes($$$"""{"jsonrpc":"2.0","id":null,"error":{"code":{{{code}}},"message":"{{{JsonEncodedText.Encode(message)}}}"}}""" + "\n");

    /// <summary>The error to send for this line; null if it is a well-formed request.</summary>
    public static byte[]? For(ReadOnlySpan<byte> line)
    {
        if (!Utf8.IsValid(line))
            return Line(ErrorCode.ParseError, "the request is not UTF-8");
        try
        {
            var reader = new Utf8JsonReader(line, new JsonReaderOptions { MaxDepth = Limits.JsonDepth });
            var hasMethod = false;
            while (reader.Read())
            {
                // Throws on half a surrogate pair, which is valid JSON but not text.
                if (reader.ValueIsEscaped)
                    reader.GetString();
                if (reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } && reader.ValueTextEquals("method"u8))
                    hasMethod = reader.Read() && reader.TokenType == JsonTokenType.String;
            }

            return hasMethod ? null : Line(ErrorCode.InvalidRequest, "a request is one object with a method; batches are not supported");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return Line(ErrorCode.ParseError, e.Message);
        }
    }
}
