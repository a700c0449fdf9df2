using System.Net.Sockets;
using System.Text;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

public static class DaemonHost
{
    /// <summary>Long enough to outlast a client's look at the lock, and a predecessor's last save.</summary>
    private const int LockMilliseconds = 1000;

    /// <summary>One for every connection of both entrances, and some for accepting and upkeep.</summary>
    private const int MostBusyThreads = (2 * WireLimits.Connections) + 16;

    /// <summary>Runs the daemon until it is stopped.</summary>
    /// <exception cref="IOException">It could not start; the message is for the user.</exception>
    public static void Run(Locations locations)
    {
        Processes.DisableHugePages();
        // The service's methods block. Up to its minimum the pool adds a thread as soon as one is needed; beyond, only slowly.
        ThreadPool.SetMinThreads(MostBusyThreads, 1);

        locations.Prepare();
        using var runLock = HeldLock.Take(locations.RunLock, LockMilliseconds)
            ?? throw new IOException($"a daemon is already running for: {locations.Data}; 'bm daemon stop' ends it");
        WritePid(locations.PidFile);

        var log = new LogFile(locations.Log, TimeProvider.System);
        try
        {
            RunUntilStopped(Build(locations, runLock, log, TimeProvider.System));
        }
        catch (Exception e) when (e is SocketException or BookmarksException || Files.IsFailure(e))
        {
            log.Write($"cannot start: {e.Message}");
            throw new IOException($"cannot start the daemon: {e.Message}", e);
        }
    }

    private static IHost Build(Locations locations, HeldLock runLock, LogFile log, TimeProvider clock)
    {
        // The empty builder reads no settings files and watches no directory.
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = locations.Store });
        builder.Logging.AddProvider(new FileLogger(log)).AddFilter("Microsoft", LogLevel.Critical);
        builder.Services
            .AddSingleton(locations)
            .AddSingleton(runLock)
            .AddSingleton(clock)
            .AddSingleton(_ => new StoreCoordinator(locations, clock))
            .AddSingleton(services => new MaintenanceLoop(services.GetRequiredService<StoreCoordinator>(), clock, log.Write))
            .AddSingleton<Lifecycle>()
            .AddSingleton<IDaemon>(services => services.GetRequiredService<Lifecycle>())
            .AddSingleton<IBookmarksApi, BookmarksService>()
            .AddTransient<ConnectionSet>();

        // They stop in the opposite order, so the last save comes after the last request.
        builder.Services.AddHostedService<MaintenanceService>();
        if (OperatingSystem.IsWindows())
            builder.Services.AddHostedService<WindowsPipeListener>();
        else
            builder.Services.AddHostedService<FifoListener>();
        builder.Services.AddHostedService<SocketListener>();
        return builder.Build();
    }

    private static void RunUntilStopped(IHost host)
    {
        var lifecycle = host.Services.GetRequiredService<Lifecycle>();
        using (Processes.OnRebindSignal(lifecycle.Inspect))
        {
            host.Start();
            host.WaitForShutdown();
        }

        // Closing the database deletes files by their paths. An orphan leaves as if it had been killed, which loses nothing.
        if (!lifecycle.IsOrphaned)
            host.Dispose();
    }

    private static void WritePid(string path) => Files.Try(() =>
    {
        using var file = Files.OpenPrivate(path, FileMode.Create);
        file.Write(Encoding.ASCII.GetBytes($"{Environment.ProcessId}\n"));
    });
}
