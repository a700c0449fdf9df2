namespace Bookmarks.PowerShell;

/// <summary>
/// Keeps the preview out of the line. PSReadLine has no suggestion that cannot be accepted, so the keys that accept one are wrapped. They
/// keep their names, and do nothing only where they would insert the preview. A key bound to a script block is left alone.
/// </summary>
internal static class AcceptKeys
{
    public static void Guard(LineEditor editor, PreviewPredictor predictor)
    {
        foreach (var (chord, function, description) in editor.Bindings())
        {
            var acceptsAtEnd = function is "ForwardChar" or "ViForwardChar" or "ForwardWord";
            var acceptsAnywhere = function is "AcceptSuggestion" or "AcceptNextSuggestionWord";
            var isForViCommandMode = chord.Length > 1 && chord.StartsWith('<');
            if (!(acceptsAtEnd || acceptsAnywhere) || isForViCommandMode)
                continue;

            var original = editor.Function(function);
            editor.Bind(chord, Guarded, function, description);

            void Guarded(ConsoleKeyInfo? key, object? argument)
            {
                var (line, cursor) = editor.Buffer();
                var movesBack = argument is int and < 0;
                var accepts = acceptsAnywhere || (cursor == line.Length && !movesBack);
                if (!accepts || !predictor.IsShownAfter(line))
                    original(key, argument);
            }
        }
    }
}
