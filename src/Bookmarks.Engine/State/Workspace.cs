using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>
/// Decides who may touch the state, and when. A callback sees every move in the journal and every commit of other
/// processes. The daemon has one workspace for life; bm makes its own when it must. Thread-safe.
/// </summary>
public sealed class Workspace : IDisposable
{
    private const int WriteLockMilliseconds = 3000;

    /// <summary>Guards what is in memory. Jumps need it, so nothing is synced or scanned under it.</summary>
    private readonly Lock _gate = new();

    /// <summary>Held for the whole of a commit, and taken before the gate.</summary>
    private readonly Lock _writer = new();

    private readonly Locations _locations;
    private readonly TimeProvider _clock;
    private readonly StoreKeeper _keeper;
    private readonly Configs _configs;
    private readonly Recorder _recorder;

    public Workspace(Locations locations, TimeProvider clock)
    {
        _locations = locations;
        _clock = clock;
        _configs = new Configs(locations);
        Files = new StoreFiles(locations.Store, clock);
        _keeper = new StoreKeeper(locations, Files, clock);
        _recorder = new Recorder(locations, Files, _configs, Disk, clock);
        Discovery = new Discovery(locations, clock);
    }

    /// <summary>Raised when a request may have left something to save.</summary>
    internal event Action? Changed;

    internal StoreFiles Files { get; }

    internal DiskProbe Disk { get; } = new();

    internal Discovery Discovery { get; }

    internal long Now => _clock.GetUtcNow().ToUnixTimeSeconds();

    internal bool HasUnsavedBookmarks
    {
        get
        {
            lock (_gate)
                return _keeper.Loaded?.Store.HasUnsavedBookmarks == true;
        }
    }

    /// <summary>Reads under this process's own config.</summary>
    public T Read<T>(Func<Reading, T> read) => Update(_locations.Config, read);

    /// <summary>Changes what is in memory, under this process's own config.</summary>
    internal T Update<T>(Func<Updating, T> update) => Update(_locations.Config, update);

    /// <summary>Runs a change in one transaction, under this process's own config, and returns only once it is durable.</summary>
    /// <param name="what">Completes "cannot …" in an error.</param>
    /// <param name="editsHistory">The journal could not repeat the change, so a backup becomes due.</param>
    public T Write<T>(string what, bool editsHistory, Func<Editing, T> change) => Write(_locations.Config, what, editsHistory, change);

    /// <summary>Has the whole database checked, and repaired if need be, before its next use.</summary>
    public void Distrust()
    {
        lock (_writer)
        {
            lock (_gate)
                _keeper.Distrust();
        }
    }

    public void Dispose()
    {
        lock (_writer)
        {
            lock (_gate)
            {
                Discovery.Surveyor?.Stop();
                _keeper.Drop();
                Disk.Dispose();
            }
        }
    }

    /// <param name="config">Null for a caller that names none.</param>
    internal T Update<T>(string? config, Func<Updating, T> update) => Guarded("read the store", () =>
    {
        lock (_gate)
        {
            var loaded = CatchUp(mustWrite: false);
            try
            {
                return update(new Updating(loaded, _configs.For(config, loaded.Store), Disk, _recorder));
            }
            finally
            {
                if (loaded.Store.HasUnsaved)
                    Changed?.Invoke();
            }
        }
    });

    internal T Write<T>(string? config, string what, bool editsHistory, Func<Editing, T> change)
    {
        T result = default!;
        Transact(what, new Terms(IsByUser: true, WriteLockMilliseconds), (loaded, transaction) =>
        {
            transaction.MendCopy();
            var editing = new Editing(loaded, _configs.For(config, loaded.Store), Disk, _recorder, transaction);
            result = change(editing);
            if (editsHistory)
                loaded.Store.Owe(Owed.BackUp);
            return !editing.IsAbandoned;
        });
        Changed?.Invoke();
        return result;
    }

    /// <summary>Commits what is only in memory. It syncs only if the journal could not repeat that.</summary>
    /// <param name="milliseconds">How long to wait for another process's commit.</param>
    internal void Save(int milliseconds, Action<Store, Transaction>? also = null) =>
        Transact("save the history", new Terms(IsByUser: false, milliseconds), (loaded, transaction) =>
        {
            if (loaded.Store.HasUnsavedBookmarks)
                transaction.MendCopy();
            also?.Invoke(loaded.Store, transaction);
            return true;
        });

    /// <summary>Lends out the connection for work that waits for the disk. That work must leave the memory alone.</summary>
    internal T Borrow<T>(string what, Func<LoadedStore, T> use) => Guarded(what, () =>
    {
        lock (_writer)
        {
            LoadedStore loaded;
            lock (_gate)
            {
                loaded = CatchUp(mustWrite: true);
                _keeper.IsLent = true;
            }

            try
            {
                return use(loaded);
            }
            finally
            {
                lock (_gate)
                    _keeper.IsLent = false;
            }
        }
    });

    /// <param name="edit">Runs under the gate, and says whether to commit.</param>
    private void Transact(string what, Terms terms, Func<LoadedStore, Transaction, bool> edit)
    {
        var isDone = false;
        while (!isDone)
            isDone = Borrow(what, loaded => TryTransaction(loaded, terms, edit));
    }

    /// <returns>False if another process has committed since the store was loaded.</returns>
    private bool TryTransaction(LoadedStore loaded, Terms terms, Func<LoadedStore, Transaction, bool> edit)
    {
        bool durable;
        lock (_gate)
            durable = terms.IsByUser || loaded.Store.NeedsSync;

        using var transaction = loaded.Store.Begin(durable, terms.LockMilliseconds);
        if (loaded.Store.IsStale)
            return false;

        try
        {
            lock (_gate)
            {
                CatchUp(mustWrite: true);
                if (!edit(loaded, transaction))
                    return true;
                transaction.Write();
            }

            transaction.Commit();
            return true;
        }
        catch (Exception e) when (terms.IsByUser && e is not BookmarksException)
        {
            loaded.IsSpoilt = true;
            throw;
        }
        finally
        {
            lock (_gate)
            {
                transaction.End();
                loaded.IsSpoilt |= transaction.LeftMemoryAhead;
            }
        }
    }

    private LoadedStore CatchUp(bool mustWrite)
    {
        var loaded = _keeper.Current(mustWrite);
        Disk.BeginRequest();
        _recorder.TakeIn(loaded);
        Disk.BeginRequest();
        return loaded;
    }

    /// <summary>Repairs damage once, and words any other failure of the store for the user.</summary>
    private T Guarded<T>(string what, Func<T> work)
    {
        for (var isRetry = false; ; isRetry = true)
        {
            try
            {
                return work();
            }
            catch (Exception e) when (Database.IsDamage(e) && !isRetry)
            {
                Distrust();
            }
            catch (Exception e) when (Store.IsFailure(e))
            {
                throw new StoreException(what, e, Files);
            }
        }
    }

    private sealed record Terms(bool IsByUser, int LockMilliseconds);
}
