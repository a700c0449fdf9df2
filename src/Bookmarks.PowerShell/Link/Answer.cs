using System.Globalization;

namespace Bookmarks.PowerShell;

/// <summary>What bm or the daemon says to a jump: "VERB:PATH:MESSAGE" or "fail:STATUS:MESSAGE", percent-encoded.</summary>
internal sealed class Answer(string verb, string path, string message)
{
    /// <summary>The command prints something instead of jumping, and must be run again without capturing its output.</summary>
    public bool MustRunUncaptured => verb == "run";

    /// <summary>The jump's exit status.</summary>
    public int Status => verb == "fail" ? int.Parse(path, CultureInfo.InvariantCulture) : 0;

    public bool Pushes => verb == "pushd";

    /// <summary>Null if its bytes are not UTF-8.</summary>
    public string? Path
    {
        get
        {
            // Unescaping leaves invalid UTF-8 encoded. Remove the real percent signs (%25) first, so that any "%" left shows such bytes.
            var withoutPercentSigns = path.Replace("%25", "", StringComparison.Ordinal);
            var hasStrayBytes = Uri.UnescapeDataString(withoutPercentSigns).Contains('%', StringComparison.Ordinal);
            return hasStrayBytes ? null : Uri.UnescapeDataString(path);
        }
    }

    public string Message => Uri.UnescapeDataString(message);

    public static Answer? Parse(string text)
    {
        var parts = text.TrimEnd().Split(':');
        return parts.Length == 3 && parts[0] is "cd" or "pushd" or "run" or "fail" ? new Answer(parts[0], parts[1], parts[2]) : null;
    }

    public static Answer? FromResponse(string line) => ResultOf(line) is { } result ? Parse(result) : null;

    /// <summary>Null for an error. A result never needs escapes, so this needs no JSON reader.</summary>
    public static string? ResultOf(string line)
    {
        const string opening = "\"result\":\"";
        var start = line.IndexOf(opening, StringComparison.Ordinal);
        var end = start < 0 ? -1 : line.IndexOf('"', start + opening.Length);
        return end < 0 ? null : line[(start + opening.Length)..end];
    }
}
