using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>stdout carries the answer and stderr the messages. A terminal never gets a name unescaped.</summary>
internal static class Output
{
    private const int FlushAtBytes = 32 << 10;

    // Tests run several commands at once, each on a thread of its own.
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? _pending;

    [ThreadStatic]
    private static bool? _isTerminal;

    [ThreadStatic]
    private static bool _isDiverted;

    public static bool ColourIsWanted => ThisProcess.Variable("NO_COLOR") is null && ThisProcess.Variable("TERM") != "dumb";

    public static Style Style => new(IsTerminal && ColourIsWanted);

    /// <summary>The width of the terminal that stdout is; null if it is none.</summary>
    public static int? Columns => IsTerminal ? Destination.Columns : null;

    private static ArrayBufferWriter<byte> Pending => _pending ??= new();

    private static bool IsTerminal => _isTerminal ??= Destination.IsTerminal;

    private static StandardPipe Destination => _isDiverted ? StandardPipe.Error : StandardPipe.Output;

    /// <summary>Writes to stdout text that the caller has already escaped.</summary>
    public static void Write(string text)
    {
        Pending.Write(RawText.Encode(text));
        if (Pending.WrittenCount >= FlushAtBytes)
            Flush();
    }

    public static void Line(string text) => Write(text + "\n");

    /// <summary>Writes a path: unchanged to a pipe or file, and escaped to a terminal.</summary>
    public static void Path(string path, string end = "\n")
    {
        var native = PathText.ToNative(path);
        Write((IsTerminal ? Printable.Escape(native) : native) + end);
    }

    public static void Json(Action<Utf8JsonWriter> write)
    {
        var options = new JsonWriterOptions { Indented = IsTerminal, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(Pending, options))
            write(writer);
        Write("\n");
    }

    /// <summary>Rewrites quoted 'bm …' advice in a message, for a shell in which another command hides bm.</summary>
    public static string Reword(this ShellCommandNames shell, string message) => ShellAnswer.Reword(message, shell.Bm);

    public static void Say(string? message, string speaker = "bm")
    {
        if (message is not null)
            Aside($"{speaker}: {Printable.Escape(ShellCommandNames.Here.Reword(message))}\n");
    }

    /// <summary>Writes to stderr text that the caller has made safe.</summary>
    public static void Aside(string text) => StandardPipe.Error.Write(RawText.Encode(text));

    /// <summary>Tells what a change did, and returns the exit status for it.</summary>
    public static int Tell(Report report)
    {
        foreach (var line in report.Done.Concat(report.Skipped))
            Say(line);
        return report.Skipped.Count == 0 ? ExitStatus.Done : ExitStatus.Failure;
    }

    /// <summary>Sends the answer to stderr, for when a shim is reading stdout for a directory.</summary>
    public static void Divert() => _isDiverted = true;

    public static void Flush()
    {
        var delivered = Pending.WrittenCount == 0 || Destination.Write(Pending.WrittenSpan);
        Pending.ResetWrittenCount();
        if (!delivered)
            throw new ReaderGoneException();
    }
}

/// <summary>The reader of stdout closed the pipe. The command then ends without an error.</summary>
internal sealed class ReaderGoneException : Exception;
