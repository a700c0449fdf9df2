using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class PickVerb : Verb
{
    private readonly Option<bool> _belowPrompt;
    private readonly Option<bool> _known;
    private readonly Option<string> _quote;

    public PickVerb()
        : base("pick", "[WORDS]", "Choose a directory from a list, and print it")
    {
        _quote = Value("--quote", "SHELL", "print it quoted for that shell", ArgumentKind.OneOf(Shell.Names));
        _known = Flag("--known", "only places that were visited or bookmarked");
        _belowPrompt = Flag("--below-prompt", "leave the cursor's line alone, for key bindings");
    }

    public override IReadOnlyList<(string, string)> Examples => [("cp notes.txt \"$(bm pick docs)\"", "choose where it goes")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Place];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        var picker = new Picker(client, _ => true) { IncludesDiscovered = !flags.GetValue(_known) };
        if (picker.Run(operands, flags.GetValue(_belowPrompt)) is not { } choice)
            return ExitStatus.Cancelled;
        if (flags.GetValue(_quote) is not { } shell)
            return JumpVerb.Deliver(new JumpResult(choice.Path), client.Locations.Home);

        Output.Line(Shell.Named(shell).Quote(PathText.ToNative(choice.Path)));
        return ExitStatus.Done;
    }
}
