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
    /// <summary>How long to wait for the run lock. A client may hold it briefly to test it, and a previous daemon during its last save.</summary>
    private const int LockMilliseconds = 1000;

    /// <summary>One for every connection of both listeners, and some for accepting and maintenance.</summary>
    private const int MostBusyThreads = (2 * WireLimits.Connections) + 16;

    /// <summary>Settings that keep the daemon small, and that are read only when a process starts.</summary>
    public static IReadOnlyDictionary<string, string?> RuntimeVariables { get; } = new Dictionary<string, string?>
    {
        // 1 MB, in hexadecimal. Small regions keep less garbage resident, but would slow the start of every other bm.
        ["DOTNET_GCRegionSize"] = "100000",

        // 2 MB. A scan's tables outlive one collection, and by default some 30 MB of them pile up before the next generation is collected.
        ["DOTNET_GCGen1MaxBudget"] = "200000",

        // Otherwise glibc keeps a heap for each thread of a burst.
        ["MALLOC_ARENA_MAX"] = "1",
    };

    /// <summary>Runs the daemon until it is stopped.</summary>
    /// <returns>False if another daemon is running.</returns>
    /// <exception cref="IOException">It could not start; the message is for the user.</exception>
    public static bool Run(Locations locations)
    {
        Processes.DisableHugePages();
        // Raise the pool's minimum, because the service's methods block. Above its minimum, the pool adds threads only slowly.
        ThreadPool.SetMinThreads(MostBusyThreads, 1);

        locations.Prepare();
        using var runLock = HeldLock.Take(locations.RunLock, LockMilliseconds);
        if (runLock is null)
            return false;
        WritePid(locations.PidFile);

        var log = new LogFile(locations.Log, TimeProvider.System);
        try
        {
            RunUntilStopped(Build(locations, runLock, log, TimeProvider.System));
            return true;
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
            .AddSingleton(new DaemonUsers(clock, IsLiveShell))
            .AddSingleton<Lifecycle>()
            .AddSingleton<IDaemon>(services => services.GetRequiredService<Lifecycle>())
            .AddSingleton<IBookmarksApi, BookmarksService>()
            .AddTransient<ConnectionSet>();

        // Hosted services stop in reverse order, so the last save comes after the last request.
        builder.Services.AddHostedService<MaintenanceService>();
        if (OperatingSystem.IsWindows())
            builder.Services.AddHostedService<WindowsPipeListener>();
        else
            builder.Services.AddHostedService<FifoListener>();
        builder.Services.AddHostedService<SocketListener>();
        builder.Services.AddHostedService<IdleMonitor>();
        return builder.Build();
    }

    /// <summary>The test of the mounts also rules out a zombie, and another user's process that has the id of a container's shell.</summary>
    private static bool IsLiveShell(int pid) => Processes.IsAlive(pid) && Processes.SeesOurMounts(pid);

    private static void RunUntilStopped(IHost host)
    {
        var lifecycle = host.Services.GetRequiredService<Lifecycle>();
        using (Processes.OnRebindSignal(lifecycle.Inspect))
        {
            host.Start();
            host.WaitForShutdown();
        }

        // An orphaned daemon exits without closing the database, because closing deletes files by path, and those may now belong to
        // another daemon. Like a kill, this loses no data.
        if (!lifecycle.IsOrphaned)
            host.Dispose();
    }

    private static void WritePid(string path) => Files.Try(() =>
    {
        using var file = Files.OpenPrivate(path, FileMode.Create);
        file.Write(Encoding.ASCII.GetBytes($"{Environment.ProcessId}\n"));
    });
}
