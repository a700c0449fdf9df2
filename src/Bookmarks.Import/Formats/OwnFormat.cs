using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>What <c>bm export</c> writes.</summary>
internal static class OwnFormat
{
    public static void Read(string path, ImportBuilder builder)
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
