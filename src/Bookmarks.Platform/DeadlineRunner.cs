using System.Collections.Concurrent;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>
/// Runs file-system calls on a worker thread, with a timeout. A call that hangs cannot be cancelled, so its thread is abandoned, and later
/// calls at or below the hung path fail at once until it returns. One caller at a time.
/// </summary>
internal sealed class DeadlineRunner : IDisposable
{
    private const int MostStuckThreads = 32;

    private readonly List<Job> _stuck = [];
    private BlockingCollection<Job>? _queue;

    public bool TryRun(string path, int milliseconds, Action work)
    {
        _stuck.RemoveAll(job => job.Done.Task.IsCompleted);
        if (_stuck.Count >= MostStuckThreads || _stuck.Exists(job => PathText.IsWithin(path, job.Reached ?? job.Path)))
            return false;

        var job = new Job(path, work);
        _queue ??= TryStartWorker();

        // Without a worker there is no timeout, which is better than no answer.
        if (_queue is null)
            job.Run();
        else
            _queue.Add(job);

        // Wait longer if the worker has not started the job yet: that shows a busy CPU, not a hung disk.
        for (var waits = 0; waits < 2 || (job.Reached is null && waits < 20); waits++)
        {
            if (job.Done.Task.Wait(Math.Max(1, milliseconds / 2)))
                return job.Done.Task.Result;
        }

        _stuck.Add(job);
        Dispose();
        return false;
    }

    public void Dispose()
    {
        _queue?.CompleteAdding();
        _queue = null;
    }

    /// <summary>Null if a limit on threads or memory allows no more threads.</summary>
    private static BlockingCollection<Job>? TryStartWorker()
    {
        var queue = new BlockingCollection<Job>();
        var worker = new Thread(() =>
        {
            foreach (var job in queue.GetConsumingEnumerable())
                job.Run();
        })
        { IsBackground = true, Name = "disk probe" };

        try
        {
            worker.Start();
            return queue;
        }
        catch (OutOfMemoryException)
        {
            queue.Dispose();
            return null;
        }
    }

    private sealed class Job(string path, Action work)
    {
        private volatile string? _reached;

        public string Path => path;

        /// <summary>The ancestor that the worker is checking. After a timeout, this is the topmost path that hangs.</summary>
        public string? Reached => _reached;

        public TaskCompletionSource<bool> Done { get; } = new();

        /// <summary>An exception that escaped here would end the process, so a programming error is handed to the caller.</summary>
        public void Run()
        {
            try
            {
                Descend();
                work();
                Done.SetResult(true);
            }
            catch (Exception e) when (Files.IsFailureOfPath(e))
            {
                Done.SetResult(false);
            }
            catch (Exception e)
            {
                Done.SetException(e);
            }
        }

        private void Descend()
        {
            foreach (var ancestor in PathText.SelfAndAncestors(path).Reverse())
            {
                _reached = ancestor;
                if (!FileStamp.Of(ancestor).Exists)
                    break;
            }
        }
    }
}
