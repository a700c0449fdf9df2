using Bookmarks.Engine;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>Runs the maintenance loop for as long as the daemon lives, and the last save when it stops.</summary>
internal sealed class MaintenanceService(MaintenanceLoop maintenance, Lifecycle lifecycle, ILogger<MaintenanceService> logger) : BackgroundService
{
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (!lifecycle.IsOrphaned)
            await maintenance.FinishAsync();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        maintenance.Woke += BeforeTasks;
        try
        {
            await maintenance.RunAsync(stoppingToken);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            logger.MaintenanceFailed(e);
            throw;
        }
    }

    private void BeforeTasks()
    {
        lifecycle.Inspect();
        if (lifecycle.IsOrphaned)
            throw new OperationCanceledException("The data directory no longer belongs to this daemon.");
    }
}
