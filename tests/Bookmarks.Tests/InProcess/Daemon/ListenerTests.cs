using Bookmarks.Daemon;
using Bookmarks.Platform;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Tests.InProcess.Hosting;

public sealed class ListenerTests : IDisposable
{
    private readonly EchoDaemon _daemon = new();
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        _daemon.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public async Task An_unexpected_exception_is_logged_and_accepting_goes_on()
    {
        var log = _scratch.Root + "/daemon.log";
        using var logger = new FileLogger(new LogFile(log, _daemon.Clock));
        using var listener = new OnceFailingListener(_daemon, logger);

        await listener.StartAsync(CancellationToken.None);
        Machine.Eventually(
            () =>
            {
                _daemon.Clock.Advance(TimeSpan.FromSeconds(1));
                return listener.IsAcceptingAgain;
            },
            () => "the accept loop has ended");
        await listener.StopAsync(CancellationToken.None);

        Assert.Contains("cannot listen: System.InvalidOperationException: a bug", Machine.ReadOrEmpty(log));
    }

    private sealed class OnceFailingListener(EchoDaemon daemon, ILogger logger) : Listener(daemon.Connections, daemon.Lifecycle, logger)
    {
        private int _attempts;

        public bool IsAcceptingAgain => Volatile.Read(ref _attempts) > 1;

        protected override bool IsEssential => true;

        protected override bool IsIntact => true;

        protected override void Open(CancellationToken closing) => KeepAccepting(
            () => Interlocked.Increment(ref _attempts) == 1 ? throw new InvalidOperationException("a bug") : Task.Delay(Timeout.Infinite, closing),
            closing);

        protected override void Close()
        {
        }
    }
}
