using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Shows a question on the terminal and reads the user's reply.</summary>
internal static class QuestionDialog
{
    /// <param name="terminal">This method disposes the terminal.</param>
    public static QuestionState Run(Question question, Query words, Terminal terminal)
    {
        var state = new QuestionState(question.Choices.Count);
        var view = new QuestionView(question, words, new Style(Output.ColourIsWanted));
        var (columns, rows) = terminal.Size;
        using (var screen = new PickerScreen(terminal, view.Draw(state, columns, rows).Lines.Count, belowPrompt: false))
            PickerLoop.Run(state, terminal, screen, (columnsNow, rowsNow) => view.Draw(state, columnsNow, rowsNow));

        if (state.NotRun is not null)
            Output.Say("what you typed during the question was not run");
        return state;
    }

    /// <summary>For a terminal that cannot draw the question: its text and the choices, on stderr.</summary>
    public static void PrintPlainly(Question question)
    {
        Output.Say($"not sure: {question.Text}");
        foreach (var choice in question.Choices)
            Output.Aside($"  {choice.Shown}{(choice.IsHere ? "  " + choice.Label : "")}\n");
        Output.Say("this terminal cannot show a question; jump to one of these by its path");
    }
}
