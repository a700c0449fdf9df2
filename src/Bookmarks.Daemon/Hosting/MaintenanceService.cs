using Bookmarks.Engine;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>Runs the engine's upkeep for as long as the daemon lives, and its last save afterwards.</summary>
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
        maintenance.Woke += BeforeChores;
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

    private void BeforeChores()
    {
        lifecycle.Inspect();
        if (lifecycle.IsOrphaned)
            throw new OperationCanceledException("The chores would be done in a folder that is no longer this daemon's.");
    }
}
