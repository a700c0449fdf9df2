using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class PickVerb : Verb
{
    private readonly Flag _belowPrompt;
    private readonly Flag _edit;
    private readonly Flag _known;
    private readonly Flag _quote;

    public PickVerb()
        : base("pick", "[WORDS]", "Choose a directory from a list, and print it")
    {
        _quote = Value("--quote", "SHELL", "print it quoted for that shell", ArgumentKind.OneOf(Shell.Names));
        _known = Flag("--known", "only places that were visited or bookmarked");
        _belowPrompt = Flag("--below-prompt", "leave the cursor's line alone, for key bindings");

        // For the hotkey. The operands are then the command line, and its part before the cursor.
        _edit = Value("--edit", "SHELL", description: null, ArgumentKind.OneOf(Shell.Names));
    }

    public override IReadOnlyList<(string, string)> Examples => [("dir=$(bm pick docs) && cp notes.txt \"$dir\"", "choose where it goes")];

    public override IReadOnlyList<(string, string)> Keys => PickerState.Keys;

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Place];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var picker = new Picker(client, includesDiscovered: !flags.Has(_known));
        if (flags.Value(_edit) is { } editor)
            return Edit(picker, Shell.Named(editor), operands, flags.Has(_belowPrompt));
        if (picker.Run(operands, flags.Has(_belowPrompt)) is not { } choice)
            return ExitStatus.Cancelled;
        if (flags.Value(_quote) is not { } shell)
            return JumpVerb.Deliver(new JumpResult(choice.Path), client.Locations.Home);

        Output.Line(Shell.Named(shell).Quote(PathText.ToNative(choice.Path)));
        return ExitStatus.Done;
    }

    private static int Edit(Picker picker, Shell shell, string[] operands, bool belowPrompt)
    {
        if (operands is not [var text, var beforeCursor])
            throw BookmarksException.Usage("wrong number of arguments: --edit needs the line, and its part before the cursor");

        var line = new EditedLine(shell, text, beforeCursor, picker.Search.Resolve);
        if (picker.Run([line.Query], belowPrompt) is not { } choice)
            return ExitStatus.Cancelled;

        Output.Line(line.Answer(choice.Path));
        return ExitStatus.Done;
    }
}
