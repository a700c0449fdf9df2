using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

public class ParsedArgumentsTests
{
    private static readonly Flag[] Flags =
    [
        new("--list", "", "-l"),
        new("--all", "", "-a"),
        new("--note", "", "-n") { ValueName = "TEXT" },
        new("--up", "", "-u") { TakesCount = true },
    ];

    /// <param name="expected">The flags with their values, the operands, and the unknown flags.</param>
    [Theory]
    [InlineData("x -la y", "--list --all | x y | ")]
    [InlineData("-lx", " |  | -lx")]
    [InlineData("--note a b", "--note=a | b | ")]
    [InlineData("--note=a=b --note:c -nd -ln e", "--note=a=b --note=c --note=d --list --note=e |  | ")]
    [InlineData("--note --list", "--note=--list |  | ")]
    [InlineData("--note -- --list", "--note | --list | ")]
    [InlineData("--list=yes", " |  | --list=yes")]
    [InlineData("-lu2 -5 - -l2", "--list --up | 2 -5 - | -l2")]
    public void A_line_is_sorted_into_flags_and_operands(string line, string expected)
    {
        var parsed = new ParsedArguments(line.Split(' '), Flags);

        var flags = parsed.Flags.Select(flag => flag.Value is null ? flag.Definition.Name : $"{flag.Definition.Name}={flag.Value}");
        Assert.Equal(expected, $"{string.Join(' ', flags)} | {string.Join(' ', parsed.Operands)} | {string.Join(' ', parsed.UnknownFlags)}");
    }

    [Fact]
    public void The_letters_of_a_jump_join_too()
    {
        var jump = JumpArguments.Parse(["-pu2"]);
        Assert.Equal((JumpMode.Up, true, "2"), (jump.Mode, jump.Push, jump.Words.Single()));
    }
}
