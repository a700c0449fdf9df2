using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>
/// Owns the store and the two locks that guard it. Each callback sees every event in the journal and every commit of other
/// processes. The daemon has one coordinator for its whole life; bm creates one when it works without the daemon. Thread-safe.
/// </summary>
public sealed class StoreCoordinator : IDisposable
{
    private const int WriteLockMilliseconds = 3000;

    /// <summary>Guards everything in memory. Every jump needs this lock, so no commit or scan runs under it.</summary>
    private readonly Lock _memoryLock = new();

    /// <summary>Held for a whole commit, checkpoint or journal trim. Always taken before the memory lock.</summary>
    private readonly Lock _writeLock = new();

    private readonly Locations _locations;
    private readonly TimeProvider _clock;
    private readonly StoreCache _cache;
    private readonly ConfigCache _configs;
    private readonly JournalIngester _ingester;

    public StoreCoordinator(Locations locations, TimeProvider clock)
    {
        _locations = locations;
        _clock = clock;
        Disk = new DiskProbe(locations.Home);
        _configs = new ConfigCache(locations, new LinkedExclusions(Disk, clock));
        Files = new StoreFiles(locations.Store, clock);
        _cache = new StoreCache(locations, Files, clock);
        _ingester = new JournalIngester(locations, Files, _configs, Disk, clock);
        Discovery = new Discovery(locations, clock);
    }

    /// <summary>Raised when a request may have left something to save.</summary>
    internal event Action? Changed;

    internal StoreFiles Files { get; }

    internal DiskProbe Disk { get; }

    internal Discovery Discovery { get; }

    /// <summary>Counts the callbacks that were given the state, any of which may have changed it. Read it under the memory lock.</summary>
    internal long Uses { get; private set; }

    internal long Now => _clock.GetUtcNow().ToUnixTimeSeconds();

    internal bool HasUnsavedMoves
    {
        get
        {
            lock (_memoryLock)
                return _cache.Loaded?.Store is { HasUnsavedBookmarks: true } or { History.Unsaved.Followed.Count: > 0 };
        }
    }

    /// <summary>Reads under this process's own config.</summary>
    public T Read<T>(Func<ReadContext, T> read) => Update(_locations.Config, read);

    /// <summary>Changes what is in memory, under this process's own config.</summary>
    internal T Update<T>(Func<UpdateContext, T> update) => Update(_locations.Config, update);

    /// <summary>Runs a change in one transaction, under this process's own config, and returns only once it is durable.</summary>
    /// <param name="what">Completes "cannot …" in an error.</param>
    /// <param name="editsHistory">Replaying the journal could not repeat the change, so a backup is scheduled.</param>
    public T Write<T>(string what, bool editsHistory, Func<WriteContext, T> change) => Write(_locations.Config, what, editsHistory, change);

    /// <summary>Makes the next use check the whole database, and repair it if necessary.</summary>
    public void ForceIntegrityCheck()
    {
        lock (_writeLock)
        {
            lock (_memoryLock)
                _cache.ForceIntegrityCheck();
        }
    }

    public void Dispose()
    {
        lock (_writeLock)
        {
            lock (_memoryLock)
            {
                Discovery.Scanner.Stop();
                _cache.Drop();
                Disk.Dispose();
            }
        }
    }

    /// <param name="config">The path of the caller's config file; null if the caller names none.</param>
    internal T Update<T>(string? config, Func<UpdateContext, T> update) => WithRepair("read the store", () =>
    {
        lock (_memoryLock)
        {
            var loaded = CatchUp(mustWrite: false);
            try
            {
                return update(new UpdateContext(loaded, _configs.For(config, loaded.Store), Disk, _ingester));
            }
            finally
            {
                if (loaded.Store.HasUnsaved)
                    Changed?.Invoke();
            }
        }
    });

    /// <summary>Looks at what is in memory, without catching up. Does nothing while no store is open.</summary>
    internal void Peek(string? config, Action<UpdateContext> look)
    {
        lock (_memoryLock)
        {
            if (_cache.Loaded is { } loaded)
                look(new UpdateContext(loaded, _configs.For(config ?? _locations.Config, loaded.Store), Disk, _ingester));
        }
    }

    /// <summary>Updates under both locks. Use it to rename or delete journal files, which a writer may be blanking.</summary>
    internal T UpdateExclusively<T>(Func<UpdateContext, T> update)
    {
        lock (_writeLock)
            return Update(update);
    }

    internal T Write<T>(string? config, string what, bool editsHistory, Func<WriteContext, T> change)
    {
        T result = default!;
        Transact(what, new CommitOptions(IsByUser: true, WriteLockMilliseconds), (loaded, transaction) =>
        {
            transaction.ResyncMirror();
            var context = new WriteContext(loaded, _configs.For(config, loaded.Store), Disk, _ingester, transaction);
            result = change(context);
            if (editsHistory)
                loaded.Store.Schedule(PendingMaintenance.BackUp);
            return !context.IsAbandoned;
        });
        Changed?.Invoke();
        return result;
    }

    /// <summary>Commits what is only in memory. It calls fsync only if replaying the journal could not repeat the commit.</summary>
    /// <param name="milliseconds">How long to wait for another process's commit.</param>
    internal void Save(int milliseconds, Action<Store, Transaction>? also = null) =>
        Transact("save the history", new CommitOptions(IsByUser: false, milliseconds), (loaded, transaction) =>
        {
            if (loaded.Store.HasUnsavedBookmarks)
                transaction.ResyncMirror();
            also?.Invoke(loaded.Store, transaction);
            return true;
        });

    /// <summary>Runs slow work on the connection, under the write lock only. The work must not use what the memory lock guards.</summary>
    internal T WithConnection<T>(string what, Func<LoadedStore, T> use) => WithRepair(what, () =>
    {
        lock (_writeLock)
        {
            LoadedStore loaded;
            lock (_memoryLock)
            {
                loaded = CatchUp(mustWrite: true);
                _cache.IsInUseByWriter = true;
            }

            try
            {
                return use(loaded);
            }
            finally
            {
                lock (_memoryLock)
                    _cache.IsInUseByWriter = false;
            }
        }
    });

    /// <param name="edit">Runs under both locks, and returns whether to commit.</param>
    private void Transact(string what, CommitOptions options, Func<LoadedStore, Transaction, bool> edit)
    {
        var isDone = false;
        while (!isDone)
            isDone = WithConnection(what, loaded => TryTransaction(loaded, options, edit));
    }

    /// <returns>False if another process has committed since the store was loaded.</returns>
    private bool TryTransaction(LoadedStore loaded, CommitOptions options, Func<LoadedStore, Transaction, bool> edit)
    {
        bool durable;
        lock (_memoryLock)
            durable = options.IsByUser || loaded.Store.NeedsSync;

        using var transaction = loaded.Store.Begin(durable, options.LockMilliseconds);
        if (loaded.Store.IsStale)
            return false;

        PendingCommit? pending = null;
        try
        {
            lock (_memoryLock)
            {
                CatchUp(mustWrite: true);
                if (!edit(loaded, transaction))
                    return true;
                pending = loaded.Store.TakePending(transaction.FinishedMaintenance);
                transaction.Write(pending);
            }

            transaction.Commit(pending);
            return true;
        }
        catch (Exception e) when (options.IsByUser && e is not BookmarksException)
        {
            loaded.NeedsReload = true;
            throw;
        }
        finally
        {
            lock (_memoryLock)
                RecordOutcome(loaded, transaction, pending);
        }
    }

    /// <param name="pending">Null if the transaction ended before it took the store's changes.</param>
    private static void RecordOutcome(LoadedStore loaded, Transaction transaction, PendingCommit? pending)
    {
        if (pending is not null && transaction.IsCommitted)
        {
            loaded.Store.Committed(pending, transaction.NeedsCheckpoint);
            return;
        }

        if (pending is not null)
            loaded.Store.PutBack(pending);
        loaded.NeedsReload |= transaction.HasWrittenSteps;
    }

    private LoadedStore CatchUp(bool mustWrite)
    {
        Uses++;
        var loaded = _cache.Current(mustWrite);
        Disk.BeginRequest();
        _ingester.Ingest(loaded);
        Disk.BeginRequest();
        return loaded;
    }

    /// <summary>If the database is damaged, repairs it and retries once. Other store failures become a <see cref="StoreException"/>.</summary>
    private T WithRepair<T>(string what, Func<T> work)
    {
        for (var isRetry = false; ; isRetry = true)
        {
            try
            {
                return work();
            }
            catch (Exception e) when (Database.IsDamage(e) && !isRetry)
            {
                ForceIntegrityCheck();
            }
            catch (Exception e) when (Store.IsFailure(e))
            {
                throw new StoreException(what, e, Files);
            }
        }
    }

    private sealed record CommitOptions(bool IsByUser, int LockMilliseconds);
}
