using System.Collections;
using System.Management.Automation;
using System.Reflection;

namespace Bookmarks.PowerShell;

/// <summary>PSReadLine's public methods. They are called by name, because its assembly's name differs between its releases.</summary>
internal sealed class LineEditor(Type type)
{
    public bool IsInViMode => Property(Invoke("GetOptions")!, "EditMode") == "Vi";

    /// <summary>Null if PSReadLine is not loaded.</summary>
    public static LineEditor? Find()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            var isCandidate = assembly.FullName!.StartsWith("Microsoft.PowerShell.PSReadLine", StringComparison.Ordinal);
            if (isCandidate && assembly.GetType("Microsoft.PowerShell.PSConsoleReadLine") is { } type)
                return new LineEditor(type);
        }

        return null;
    }

    /// <summary>The names of what the key does now, in vi's command mode too.</summary>
    public List<string> HandlersOf(string chord)
    {
        // Old releases of PSReadLine can only list all handlers, which is slow.
        var narrow = type.GetMethod("GetKeyHandlers", [typeof(string[])]);
        var handlers = narrow is null ? Invoke("GetKeyHandlers", true, false) : narrow.Invoke(null, [new[] { chord }]);
        var names = new List<string>();
        foreach (var handler in (IEnumerable)handlers!)
        {
            if (narrow is not null || Property(handler!, "Key").Trim('<', '>') == chord)
                names.Add(Property(handler!, "Function"));
        }

        return names;
    }

    public void Bind(string chord, ScriptBlock action, string name, string description) =>
        Invoke("SetKeyHandler", new[] { chord }, action, name, description);

    public (string Text, int Cursor) Buffer()
    {
        var results = new object[2];
        type.GetMethod("GetBufferState", [typeof(string).MakeByRefType(), typeof(int).MakeByRefType()])!.Invoke(null, results);
        return ((string)results[0], (int)results[1]);
    }

    public void MoveCursor(int index) => Invoke("SetCursorPosition", index);

    public void Replace(int start, int length, string text) => Invoke("Replace", start, length, text, null, null);

    /// <summary>Calls the function <c>prompt</c>, and draws what it returns from the start of that row, and then the line.</summary>
    public void DrawPrompt(int row) => Invoke("InvokePrompt", null, row);

    private static string Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!.ToString()!;

    private object? Invoke(string method, params object?[] arguments) =>
        type.InvokeMember(method, BindingFlags.Public | BindingFlags.Static | BindingFlags.InvokeMethod, null, null, arguments, null);
}
