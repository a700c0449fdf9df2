using System.Buffers;
using System.Text;
using Bookmarks.Protocol;

namespace Bookmarks.Daemon;

/// <summary>One message, and the position in the input that follows it.</summary>
internal readonly record struct Frame(ReadOnlySequence<byte> Content, SequencePosition End);

/// <summary>How a connection marks the ends of its messages.</summary>
internal abstract class Framing
{
    public static Framing Lines { get; } = new LineFraming();

    private static Framing Headers { get; } = new HeaderFraming();

    /// <summary>The framing of a connection that opens with these bytes.</summary>
    public static Framing Of(ReadOnlySequence<byte> opening)
    {
        var prefix = "Content-"u8;
        var hasHeader = opening.Length >= prefix.Length && Ascii.EqualsIgnoreCase(opening.Slice(0, prefix.Length).ToArray(), prefix);
        return hasHeader ? Headers : Lines;
    }

    /// <summary>The first message of the input; null while it is incomplete.</summary>
    /// <param name="isEndOfInput">No more input will come.</param>
    /// <exception cref="BadRequestException">The message is too long or has bad headers, so the start of the next one is unknown.</exception>
    public abstract Frame? TryReadFrame(ReadOnlySequence<byte> input, bool isEndOfInput);

    public abstract byte[] Wrap(ReadOnlySpan<byte> content);

    private static BadRequestException TooLong(ReadOnlySequence<byte> content) =>
        new(ErrorCode.InvalidRequest, $"request too long; the limit is {WireLimits.RequestBytes} bytes", content);

    private sealed class LineFraming : Framing
    {
        public override Frame? TryReadFrame(ReadOnlySequence<byte> input, bool isEndOfInput)
        {
            var newline = input.PositionOf((byte)'\n');
            var line = input.Slice(0, newline ?? input.End);
            if (line.Length > WireLimits.RequestBytes)
                throw TooLong(line);
            if (newline is not null)
                return new Frame(line, input.GetPosition(1, newline.Value));

            // A last request may end with the input instead of a newline.
            return isEndOfInput && !line.IsEmpty ? new Frame(line, input.End) : null;
        }

        public override byte[] Wrap(ReadOnlySpan<byte> content) => [.. content, (byte)'\n'];
    }

    /// <summary>As in the Language Server Protocol: headers, an empty line, then as many bytes as Content-Length says.</summary>
    private sealed class HeaderFraming : Framing
    {
        private const int LongestHeaders = 1024;
        private const string LengthHeader = "Content-Length:";

        public override Frame? TryReadFrame(ReadOnlySequence<byte> input, bool isEndOfInput)
        {
            var reader = new SequenceReader<byte>(input);
            long? length = null;
            while (reader.TryReadTo(out ReadOnlySequence<byte> line, (byte)'\n') && reader.Consumed <= LongestHeaders)
            {
                var header = Encoding.ASCII.GetString(line).Trim();
                if (header == "")
                    return TryReadContent(reader.UnreadSequence, length ?? throw NoLength());
                if (header.StartsWith(LengthHeader, StringComparison.OrdinalIgnoreCase))
                    length = long.TryParse(header.AsSpan(LengthHeader.Length), out var number) && number >= 0 ? number : null;
            }

            return input.Length <= LongestHeaders ? null : throw NoLength();
        }

        public override byte[] Wrap(ReadOnlySpan<byte> content) =>
            [.. Encoding.ASCII.GetBytes($"{LengthHeader} {content.Length}\r\n\r\n"), .. content];

        private static Frame? TryReadContent(ReadOnlySequence<byte> rest, long length)
        {
            if (length > WireLimits.RequestBytes)
                throw TooLong(rest);
            return rest.Length < length ? null : new Frame(rest.Slice(0, length), rest.GetPosition(length));
        }

        private static BadRequestException NoLength() =>
            new(ErrorCode.InvalidRequest, $"expected '{LengthHeader} BYTES' and an empty line within {LongestHeaders} bytes", default);
    }
}
