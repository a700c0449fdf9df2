namespace Bookmarks.Tests.Platforms;

/// <summary>The native linux-arm64 archive, under qemu.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(OtherPlatforms))]
public class Arm64Tests : Sandboxed
{
    private readonly string _program;

    public Arm64Tests()
    {
        _program = Archives.Unpack("linux-arm64", Box.Dir("download")) + "/program/bm";
        Box.Environment["QEMU_LD_PREFIX"] = "/usr/aarch64-linux-gnu";
    }

    [Fact]
    public void The_arm64_build_jumps_and_keeps_bookmarks_through_its_daemon()
    {
        // A program under qemu-user cannot start another, so bm does not get to start the daemon itself.
        using var daemon = Machine.Start(Machine.Find("qemu-aarch64"), [_program, "daemon", "run"], Box.Environment);
        Machine.Eventually(() => Bm("daemon", "status", "--json").Out.Contains($"{daemon.Id}"), () => "the daemon does not answer");

        var place = Box.Dir("work/shop");
        Bm("visit", place).Ok();
        Assert.Equal(place, Bm("jump", "sho").Ok());
        var unvisited = Box.Dir("work/garden");
        Machine.Eventually(() => Bm("jump", "garden").Out == unvisited + "\n", () => "the folder never entered is not found");
        Bm("add", "mark", place).Ok();
        Bm("daemon", "stop").Ok();
        Assert.Equal(0, Machine.Finish(daemon).Status);

        // The store is the same on either processor.
        Assert.Equal(place, Box.Bookmarks()["mark"]);
    }

    private Ran Bm(params string[] arguments) => Box.Run(Machine.Find("qemu-aarch64"), [_program, .. arguments]);
}
