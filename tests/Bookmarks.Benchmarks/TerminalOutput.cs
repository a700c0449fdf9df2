using System.Diagnostics;
using System.Text;

namespace Bookmarks.Benchmarks;

/// <summary>Reads what a program writes to the terminal that <c>script</c> gives it.</summary>
internal static class TerminalOutput
{
    /// <summary>The picker shows the cursor again at the end of each frame.</summary>
    private const string EndOfFrame = "\e[?25h";

    /// <summary>Until the end of a frame that lists places.</summary>
    public static void ReadFrame(Process script) => ReadUntil(script, "~/", EndOfFrame);

    /// <summary>Until these texts have come, in this order.</summary>
    /// <returns>What was read after the last of them.</returns>
    public static string ReadUntil(Process script, params string[] texts)
    {
        var buffer = new byte[1 << 16];
        var unread = "";
        foreach (var text in texts)
        {
            while (!unread.Contains(text, StringComparison.Ordinal))
            {
                var count = script.StandardOutput.BaseStream.Read(buffer);
                if (count == 0)
                    throw new IOException($"the terminal closed before it showed '{text}'");
                unread += Encoding.UTF8.GetString(buffer, 0, count);
            }

            unread = unread[(unread.IndexOf(text, StringComparison.Ordinal) + text.Length)..];
        }

        return unread;
    }
}
