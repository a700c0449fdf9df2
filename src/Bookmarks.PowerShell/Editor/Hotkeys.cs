using System.Management.Automation;

namespace Bookmarks.PowerShell;

/// <summary>Binds the keys that open the picker.</summary>
internal static class Hotkeys
{
    private const string Name = "Bookmarks";

    private const string BindInCommandMode = """
        param($chord, $action, $name)
        PSReadLine\Set-PSReadLineKeyHandler -Chord $chord -ViMode Command -BriefDescription $name -ScriptBlock $action
        """;

    /// <returns>False if the user had already bound the key, so it was left alone.</returns>
    public static bool Bind(Session session, LineEditor editor)
    {
        var key = session.Setting("key", "Alt+j");
        if (key == "" || session.IsOnlyStandIn)
            return true;

        // A terminal sends Alt-J as Esc and j, which is a motion in vi.
        var isVi = editor.IsInViMode;
        var viKey = isVi ? session.Setting("vi_key", "Ctrl+g") : "";
        var usesViKey = viKey != "" && !OperatingSystem.IsWindows();
        var keyName = usesViKey ? session.Setting("vi_key_name", "ctrl-g") : session.Setting("key_name", "alt-j");
        Environment.SetEnvironmentVariable("BM_KEY", keyName);

        var main = usesViKey ? viKey : key;
        var wasAskedFor = session.Setting("key_chosen") != "" && main == key;
        if (session.Setting("key_also") is { Length: > 0 } other)
            BindOne(editor, other, isVi, force: false);
        return BindOne(editor, main, isVi, wasAskedFor);
    }

    private static bool BindOne(LineEditor editor, string chord, bool isVi, bool force)
    {
        // A key whose handler is Abort, the default of Ctrl-G, counts as free.
        if (!force && editor.HandlersOf(chord).Exists(handler => handler is not (Name or "Abort" or "Ignore")))
            return false;

        var action = ScriptBlock.Create("$global:__bm_shim.Pick()");
        editor.Bind(chord, action, Name, "Choose a directory to go to, or to put on the line");
        if (isVi)
            ScriptBlock.Create(BindInCommandMode).InvokeReturnAsIs(chord, action, Name);
        return true;
    }
}
