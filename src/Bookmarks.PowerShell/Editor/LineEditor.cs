using System.Collections;
using System.Management.Automation;
using System.Reflection;

namespace Bookmarks.PowerShell;

/// <summary>PSReadLine's public methods. They are called by name, because its assembly's name differs between its releases.</summary>
internal sealed class LineEditor(Type type)
{
    public bool IsInViMode => Option("EditMode") == "Vi";

    public bool IsInViCommandMode => Invoke("InViCommandMode") is true;

    public bool UsesPredictors => Option("PredictionSource") is "Plugin" or "HistoryAndPlugin";

    public bool ListsSuggestions => Option("PredictionViewStyle") == "ListView";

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

    public void Bind(string chord, Action<ConsoleKeyInfo?, object?> action, string name, string description) =>
        Invoke("SetKeyHandler", new[] { chord }, action, name, description);

    /// <summary>Every bound key. Those of vi's command mode are in angle brackets.</summary>
    public IEnumerable<(string Chord, string Function, string Description)> Bindings()
    {
        foreach (var handler in (IEnumerable)Invoke("GetKeyHandlers", true, false)!)
            yield return (Property(handler, "Key"), Property(handler, "Function"), Property(handler, "Description"));
    }

    /// <summary>One of the editing functions that a key can be bound to, such as ForwardChar.</summary>
    public Action<ConsoleKeyInfo?, object?> Function(string name) =>
        type.GetMethod(name, [typeof(ConsoleKeyInfo?), typeof(object)])!.CreateDelegate<Action<ConsoleKeyInfo?, object?>>();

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

    private static string Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)?.ToString() ?? "";

    private string Option(string name) => Property(Invoke("GetOptions")!, name);

    private object? Invoke(string method, params object?[] arguments) =>
        type.InvokeMember(method, BindingFlags.Public | BindingFlags.Static | BindingFlags.InvokeMethod, null, null, arguments, null);
}
