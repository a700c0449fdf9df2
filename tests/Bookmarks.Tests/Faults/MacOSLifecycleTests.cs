namespace Bookmarks.Tests.Faults;

/// <summary>The lifecycle with a stand-in for the listening sockets of macOS, on which nothing wakes a blocked accept.</summary>
public class MacOSLifecycleTests : DaemonLifecycleTests
{
    private readonly string _standIn;

    public MacOSLifecycleTests()
    {
        _standIn = Box.Root + "/macos-listener.so";
        Box.Run(Machine.Find("gcc"), "-shared", "-fPIC", "-o", _standIn, Machine.Repository + "/tests/platforms/macos-listener.c").Ok();
        Box.Environment["LD_PRELOAD"] = _standIn;
    }

    [Fact]
    public void The_stand_in_is_in_the_daemon_and_does_as_macOS_does()
    {
        const string script = "import socket; s = socket.socket(socket.AF_UNIX); s.bind('trial'); s.listen(); s.shutdown(socket.SHUT_RDWR)";
        Assert.Contains("not connected", Box.Run(Machine.Find("python3"), "-c", script).Err);
        Box.Bm("daemon", "start").Ok();
        Assert.Contains(_standIn, Machine.ReadOrEmpty($"/proc/{Box.Pid}/maps"));
    }
}
