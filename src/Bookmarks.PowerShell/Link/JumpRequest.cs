using System.Globalization;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>Builds a jump's request by hand. Loading the JSON serializer would take longer than all the rest of a first jump.</summary>
internal sealed class JumpRequest
{
    /// <summary>Tells the daemon and bm what this shim can do with an answer.</summary>
    public const string ShimVersion = "3";

    private readonly StringBuilder _json = new();

    public JumpRequest(List<string> words, string method = "shell.jump")
    {
        _json.Append("""{"jsonrpc":"2.0","id":1,"method":""");
        AppendText(method);
        _json.Append(""","params":{"shim":""" + ShimVersion);
        Add("words", words);
    }

    public void Add(string name, List<string> values)
    {
        AppendName(name);
        _json.Append('[');
        for (var i = 0; i < values.Count; i++)
        {
            _json.Append(i == 0 ? "" : ",");
            AppendText(values[i]);
        }

        _json.Append(']');
    }

    /// <summary>An empty value is left out.</summary>
    public void Add(string name, string value)
    {
        if (value == "")
            return;
        AppendName(name);
        AppendText(value);
    }

    public void Add(string name, bool value)
    {
        AppendName(name);
        _json.Append(value ? "true" : "false");
    }

    public byte[] ToLine() => Encoding.UTF8.GetBytes(_json + "}}\n");

    private void AppendName(string name) => _json.Append(",\"").Append(name).Append("\":");

    private void AppendText(string text)
    {
        _json.Append('"');
        foreach (var c in text)
        {
            if (c is < ' ' or '"' or '\\')
                _json.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            else
                _json.Append(c);
        }

        _json.Append('"');
    }
}
