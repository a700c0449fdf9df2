namespace Bookmarks.Import;

/// <summary>The sidebar of Files, Nemo, Thunar and GTK's dialogs: a percent-encoded URL, then perhaps a space and a label.</summary>
internal static class GtkFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            var fields = text.Trim().Split(' ', 2);
            if (WrittenPath.IsUrl(fields[0]))
                builder.AddLabelled($"line {number}", fields.ElementAtOrDefault(1) ?? "", fields[0]);
            else
                builder.Skip(number, "expected a URL such as file:///path, and perhaps a label");
        }
    }
}
