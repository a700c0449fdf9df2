using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Import;

/// <summary>What <c>bm export</c> writes.</summary>
public static class OwnFormat
{
    private static string NoExport =>
        "it is no export of bm; for a backup, use 'bm restore'; "
        + $"for another tool's data, name the tool first, and use one of {ImportSource.Names}";

    /// <summary>Why a file cannot be imported without naming its source; null if it starts as an export does.</summary>
    public static string? Fault(string path)
    {
        var stamp = FileStamp.Of(path);
        if (!stamp.Exists)
            return "there is no such file";
        if (!stamp.IsFile && !stamp.IsDirectory)
            return "a pipe or device can be read only once, so name its source, as in 'bm import bookmarks FILE'";

        try
        {
            if (InputFile.Records(path).FirstOrDefault().Text is not { } first)
                return "it is empty";
            return first.StartsWith(ExportFormat.Magic, StringComparison.Ordinal) ? null : NoExport;
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            return e is BookmarksException ? NoExport : e.Message;
        }
    }

    internal static void Read(string path, ImportBuilder builder)
    {
        // An export writes invalid UTF-8 as escapes, so raw invalid bytes mean that the file was re-encoded.
        bool IsUtf8((int Number, string Text) line)
        {
            var valid = !InputFile.HasForeignBytes(line.Text);
            if (valid)
                builder.Pass();
            else
                builder.Skip(line.Number, ImportBuilder.LegacyCodePage);
            return valid;
        }

        builder.Ready = ExportFormat.Read(InputFile.Records(path).Where(IsUtf8), builder.Home, builder.Skip);
    }
}
