using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>What g stands for. It has help of its own, but is not listed.</summary>
internal sealed class GoVerb() : Verb("jump --bookmark", "[NAME[/SUB]]", "Go to a bookmark, or to a folder below it; never to a guess")
{
    public const string Marker = "--bookmark";

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("g work/src", "src below the bookmark 'work'"),
        ("g 2", "the second bookmark of the list"),
        ("g", "the default bookmark, or else home"),
    ];

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) => JumpVerb.Jump([Marker, .. operands], client);
}
