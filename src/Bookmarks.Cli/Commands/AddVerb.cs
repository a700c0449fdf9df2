using System.CommandLine;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class AddVerb : Verb
{
    private readonly Option<bool> _default;
    private readonly Option<bool> _temp;
    private readonly Option<bool> _each;
    private readonly Option<string> _note;

    public AddVerb()
        : base("add", "[NAME [DIR]]", "Save a bookmark; NAME defaults to the folder's name, DIR to here (s)")
    {
        _default = Flag("--default", "make it where a bare j goes");
        _note = Value("--note", "TEXT", "a note, shown in lists and searchable in the picker");
        _temp = Flag("--temp", "for this shell only");
        _each = Flag("--each", "take DIR... and save each under its own name, never over another");
    }

    public override IReadOnlyList<(string, string)> Examples =>
        [("s", "this directory, under its own name"), ("s logs /var/log --note 'needs sudo'", "another one, with a note"), ("bm add --each ~/work/*/", "every project")];

    public override IReadOnlyList<Slot> Slots => [Slot.Bookmark, Slot.Folder];

    protected override (int, int) Arity => (0, int.MaxValue);

    protected override int Run(string[] operands, ParseResult flags, Client client)
    {
        var each = flags.GetValue(_each);
        if (each ? operands.Length == 0 : operands.Length > 2)
            throw Misuse(each ? "missing argument: DIR..." : $"unexpected argument: {operands[2]}");
        if (each && flags.GetValue(_default))
            throw Misuse("flags do not combine: --each and --default");

        return Output.Tell(client.Add(new AddRequest
        {
            Name = each ? null : operands.ElementAtOrDefault(0),
            Path = each ? null : operands.ElementAtOrDefault(1),
            Each = each ? operands : null,
            Note = flags.GetValue(_note),
            Default = flags.GetValue(_default),
            Temp = flags.GetValue(_temp),
            Variables = Client.VariablesIn(operands),
        }));
    }
}
