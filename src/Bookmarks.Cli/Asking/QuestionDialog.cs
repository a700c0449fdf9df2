using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Shows a question on the terminal and reads the user's choice.</summary>
internal static class QuestionDialog
{
    /// <summary>Starts by erasing the line, where the terminal may have echoed an unfinished command.</summary>
    private static ReadOnlySpan<byte> DroppedNotice => "\r\e[Kbm: dropped what was typed ahead\r\n"u8;

    /// <param name="terminal">This method disposes the terminal.</param>
    /// <returns>The chosen path; null if the user cancelled.</returns>
    public static string? Run(Question question, Terminal terminal)
    {
        var state = new PickerState(question.Narrow, actions: null, text: "");
        var view = new QuestionView(question with { Reason = ShellCommandNames.Here.Reword(question.Reason) }, new Style(Output.ColourIsWanted));

        // Discard typed-ahead input. It was meant for the shell, and must neither answer the question nor run after a cancel.
        if (terminal.DiscardInput())
            Files.Try(() => terminal.Write(DroppedNotice));

        var (columns, rows) = terminal.Size;
        using var screen = new PickerScreen(terminal, view.Draw(state, columns, rows).Lines.Count, belowPrompt: false);
        PickerLoop.Run(state, terminal, screen, (columnsNow, rowsNow) => view.Draw(state, columnsNow, rowsNow));
        return state.Choice?.Path;
    }

    /// <summary>For a terminal that cannot draw the question: the reason and the choices, on stderr.</summary>
    public static void PrintPlainly(Question question)
    {
        Output.Say($"not sure: {question.Reason}");
        foreach (var choice in question.Choices)
            Output.Aside($"  {question.Shown(choice)}{(choice == question.Here ? "  " + Question.HereLabel : "")}\n");
        Output.Say("this terminal cannot show a question; jump to one of these by its path");
    }
}
