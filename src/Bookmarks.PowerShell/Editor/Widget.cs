using System.Management.Automation;

namespace Bookmarks.PowerShell;

/// <summary>Handles the hotkey. On an empty line it jumps to the chosen directory; otherwise it replaces the word under the cursor with the path.</summary>
internal sealed class Widget(LineEditor editor, BmProgram program, Jumper jumper)
{
    private const int Cancelled = 130;

    /// <summary>Calls an action while the function <c>prompt</c> returns a given text.</summary>
    private const string WithPrompt = "param($__bm_prompt, $action) function prompt { $__bm_prompt }; $action.Invoke()";

    public void Run()
    {
        var (text, cursor) = editor.Buffer();
        editor.MoveCursor(0);
        var start = Cursor();
        // The picker opens below the cursor, and must not cover the later rows of a long line.
        editor.MoveCursor(text.Length);
        var rows = Cursor().Row - start.Row;

        List<string> pick = ["pick", "--below-prompt"];
        var inserts = !string.IsNullOrWhiteSpace(text);
        var ran = inserts ? program.Capture([.. pick, "--edit", "powershell", "--", text, text[..cursor]]) : new Ran(jumper.Jump(pick, Console.WriteLine), "");

        var printedNothing = ran.Status == Cancelled || (inserts && ran.Status == 0);
        if (printedNothing)
            RedrawLineAlone(start.Column, Math.Max(0, Cursor().Row - rows));
        else
            editor.DrawPrompt(Cursor().Row);

        editor.MoveCursor(cursor);

        // bm answers with the new line and its part before the cursor, each ended by 0x1f.
        if (ran.Output.Split('\x1f') is { Length: 3 } fields)
        {
            editor.Replace(0, text.Length, fields[0]);
            editor.MoveCursor(fields[1].Length);
        }
    }

    private static (int Column, int Row) Cursor()
    {
        // On Unix, .NET caches the cursor's position. Writing an escape sequence clears that cache.
        if (!OperatingSystem.IsWindows())
            Console.Write("\e[m");
        return (Console.CursorLeft, Console.CursorTop);
    }

    /// <summary>
    /// Redraws the input line after the picker, which may have scrolled the screen. PSReadLine learns the new row only by drawing a prompt,
    /// and does not know the real prompt's height. So it gets a temporary prompt that only moves the cursor past the real one.
    /// </summary>
    private void RedrawLineAlone(int column, int row) =>
        ScriptBlock.Create(WithPrompt).InvokeReturnAsIs($"\e[{column + 1}G", (Action)(() => editor.DrawPrompt(row)));
}
