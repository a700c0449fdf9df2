using System.Xml;
using System.Xml.Linq;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>The places of Dolphin and KDE's dialogs, in XBEL: bookmark elements with a URL, a title and KDE's own flags.</summary>
internal static class KdeFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        var text = RawText.Decode(InputFile.Utf8(path).Span).Trim();
        if (text == "")
            return;

        foreach (var (index, place) in Parse(text).Descendants("bookmark").Index())
        {
            var url = place.Attribute("href")?.Value ?? "";
            var isBuiltInView = HasFlag(place, "isSystemItem") && !url.StartsWith("file:", StringComparison.Ordinal);
            if (isBuiltInView || HasFlag(place, "IsHidden"))
                builder.Pass();
            else
                builder.AddLabelled($"place {index + 1}", TextOf(place.Element("title")), url);
        }
    }

    private static XElement Parse(string text)
    {
        try
        {
            // The document type is skipped, so that no entity is expanded and nothing is fetched.
            using var reader = new XmlTextReader(new StringReader(text)) { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            reader.EntityHandling = EntityHandling.ExpandEntities;
            var root = XElement.Load(reader);
            return root.Name == "xbel" ? root : throw new BookmarksException("it is XML, but not XBEL");
        }
        catch (XmlException e)
        {
            throw new BookmarksException($"it is truncated or not XML, at line {e.LineNumber}");
        }
    }

    private static bool HasFlag(XElement place, string flag) =>
        place.Elements("info").Elements("metadata").Elements(flag).Any(value => TextOf(value) == "true");

    private static string TextOf(XElement? element) => string.Concat(element?.Nodes().OfType<XText>().Select(text => text.Value) ?? []).Trim();
}
