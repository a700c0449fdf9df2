using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>Applies random operations and failures to a store, and compares it with a simple model after each step.</summary>
public class StoreModelTests
{
    private const int Steps = 50;

    /// <summary>BM_MODEL_SEEDS asks for a longer run.</summary>
    [Fact]
    public void The_store_holds_what_the_model_holds() =>
        Seeded.Check(int.Parse(Environment.GetEnvironmentVariable("BM_MODEL_SEEDS") ?? "12"), random =>
        {
            using var me = new Person();
            new Trial(me, random).Run();
        });

    private sealed record Model(List<string> Visits, SortedDictionary<string, string> Bookmarks)
    {
        public bool IsEmpty => Visits.Count + Bookmarks.Count == 0;

        public Model Copy() => new([.. Visits], new(Bookmarks));

        public override string ToString()
        {
            var counts = Visits.CountBy(place => place).Select(count => $"{count.Key}={count.Value}").Order(StringComparer.Ordinal);
            return $"{string.Join(' ', counts)} | {string.Join(' ', Bookmarks.Select(pair => $"{pair.Key}={pair.Value}"))}";
        }
    }

    private sealed class Trial(Person me, Random random)
    {
        /// <summary>Enough to have the journal trimmed.</summary>
        private const int Burst = 2500;

        private static readonly string[] Places = ["place-a", "place-b", "place-c", "place-d"];

        /// <summary>The journal offset at which each visit ends that no fsync has covered. These are the model's last visits.</summary>
        private readonly List<long> _unsynced = [];

        /// <summary>The most visits that a repair may bring back. Restoring a copy keeps the backups, but forgetting replaces them.</summary>
        private readonly Dictionary<string, int> _mostVisits = [];

        private Model _model = new([], []);
        private Model? _copied;
        private Model? _backedUp;

        /// <summary>The bookmarks that an undo must leave; null if the last change is not known, as after a repair.</summary>
        private SortedDictionary<string, string>? _afterUndo;

        /// <summary>How many of the unsynced visits are in commits that were not fsynced.</summary>
        private int _committed;
        private long _syncedWalBytes;

        private string Journal => me.Data + "/journal/moves";

        private string Wal => me.Data + "/bookmarks.db-wal";

        public void Run()
        {
            Action[] actions =
                [Visit, Visit, Visit, Maintain, Maintain, SaveBookmark, RemoveBookmark, Forget, Kill, CutPower, Copy, PutBack, BackUp, Restore, Damage, UndoLast, BackUpFromElsewhere];
            var done = new List<string>();
            SaveBookmark();
            for (var step = 0; step < Steps; step++)
            {
                var action = random.One(actions);
                me.Pass(seconds: random.Next(3) + 0.1);
                action();
                foreach (var (place, count) in _model.Visits.CountBy(place => place))
                    _mostVisits[place] = Math.Max(count, _mostVisits.GetValueOrDefault(place));

                done.Add($"{action.Method.Name}: {_model}");
                var found = $"{me.Visits()} | {me.Bookmarks()}";
                Assert.True(found == _model.ToString(), $"the store has {found} after\n{string.Join('\n', done)}");
            }
        }

        private static void CopyOver(string from, string to)
        {
            foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
            {
                var target = to + file[from.Length..];
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Copy(file, target, overwrite: true);
            }
        }

        private static void Cut(string path, long length)
        {
            using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            file.SetLength(Math.Min(length, file.Length));
        }

        private void Visit()
        {
            var place = random.One(Places);
            var times = random.Next(12) == 0 ? Burst : 1;
            var visit = new NavigationEvent(NavigationKind.Visit, me.Now, $"shell-{random.Next():x8}", "", me.Dir(place));
            var before = FileStamp.Of(Journal).Size;
            new DataDirectory(me.Locations).Append([.. Enumerable.Repeat(visit, times)]);

            var each = (FileStamp.Of(Journal).Size - before) / times;
            _unsynced.AddRange(Enumerable.Range(1, times).Select(count => before + (count * each)));
            _model.Visits.AddRange(Enumerable.Repeat(place, times));
        }

        private void Maintain()
        {
            var before = FileStamp.Of(Journal);
            var needsSync = me.Coordinator.Update(state =>
                state.Store.NeedsSync || state.Store.PendingMaintenance.HasFlag(Storage.PendingMaintenance.CheckpointWal));
            var walBefore = FileStamp.Of(Wal).Size;
            me.RunMaintenance();
            _committed = _unsynced.Count;
            var wasTrimmed = !before.IsSameFile(FileStamp.Of(Journal)) || FileStamp.Of(Journal).Size < before.Size;
            if (needsSync || wasTrimmed || FileStamp.Of(Wal).Size <= walBefore)
                Synced();
        }

        private void SaveBookmark()
        {
            var (name, place) = ($"mark{random.Next(4)}", random.One(Places));
            _afterUndo = _model.Bookmarks.GetValueOrDefault(name) == place ? _afterUndo : new(_model.Bookmarks);
            me.Save(name, place);
            _model.Bookmarks[name] = place;
            Synced();
        }

        private void RemoveBookmark()
        {
            if (_model.Bookmarks.Count == 0)
                return;

            var name = random.One([.. _model.Bookmarks.Keys]);
            _afterUndo = new(_model.Bookmarks);
            me.Api.Remove(new RemoveRequest { Names = [name] });
            _model.Bookmarks.Remove(name);
            Synced();
        }

        private void Forget()
        {
            if (_model.Visits.Count == 0)
                return;

            var place = random.One(_model.Visits);
            me.Forget(place);
            _afterUndo = new(_model.Bookmarks);
            _model.Visits.RemoveAll(visited => visited == place);
            _mostVisits.Remove(place);
            Synced();
        }

        /// <summary>It reverses the last change or nothing, and never an older one.</summary>
        private void UndoLast()
        {
            if (_afterUndo is null)
                return;

            me.Undo();
            _model = _model with { Bookmarks = _afterUndo };
            _afterUndo = null;
            Synced();
        }

        /// <summary>The next restore shows that the backup is still this store's.</summary>
        private void BackUpFromElsewhere()
        {
            if (_backedUp is null || _backedUp.IsEmpty)
                return;

            using var cron = new Person();
            Assert.Throws<BookmarksException>(() => new UserBackups(cron.Coordinator).Write(me.Root + "/backup.db"));
        }

        private void Kill() => me.Crash();

        /// <summary>The journal loses any part of its end, and the WAL may lose the commits that were not fsynced.</summary>
        private void CutPower()
        {
            var length = random.NextInt64(FileStamp.Of(Journal).Size + 1);
            var losesWal = random.Next(2) == 0;
            me.Crash(() =>
            {
                Cut(Journal, length);
                Cut(Wal, losesWal ? _syncedWalBytes : long.MaxValue);
                File.Delete(me.Data + "/bookmarks.db-shm");
            });

            var lost = _unsynced.Count - Math.Max(_unsynced.Count(end => end <= length), losesWal ? 0 : _committed);
            _model.Visits.RemoveRange(_model.Visits.Count - lost, lost);
            Synced();
        }

        private void Copy()
        {
            if (_copied is not null)
                Directory.Delete(me.Root + "/copy", recursive: true);
            CopyOver(me.Data, me.Root + "/copy");
            _copied = _model.Copy();
        }

        private void PutBack()
        {
            if (_copied is null)
                return;

            me.Crash(() => CopyOver(me.Root + "/copy", me.Data));
            _model = _copied.Copy();
            _afterUndo = null;
            Synced();
        }

        private void BackUp()
        {
            if (_model.IsEmpty && _backedUp is { IsEmpty: false })
            {
                Assert.Throws<BookmarksException>(() => new UserBackups(me.Coordinator).Write(me.Root + "/backup.db"));
                return;
            }

            new UserBackups(me.Coordinator).Write(me.Root + "/backup.db");
            _backedUp = _model.Copy();
            Synced();
        }

        private void Restore()
        {
            if (_backedUp is null)
                return;

            new UserBackups(me.Coordinator).Restore(me.Root + "/backup.db");
            _model = _backedUp.Copy();
            _afterUndo = new(_model.Bookmarks);
            Synced();
        }

        /// <summary>A repair may lose visits that no backup holds, but it brings back none that were dropped, and every bookmark.</summary>
        private void Damage()
        {
            me.Crash(() => File.WriteAllText(me.Data + "/bookmarks.db", random.One(["", "garbage"])));
            _afterUndo = null;
            var found = me.Coordinator.Read(state => state.History.Index.Visited().ToList());
            var kept = found.SelectMany(directory => Enumerable.Repeat(me.Relative(directory.Path), (int)directory.Usage.Visits)).ToList();
            if (kept.CountBy(place => place).All(count => count.Value <= _mostVisits.GetValueOrDefault(count.Key)))
                _model = _model with { Visits = kept };
            Synced();
        }

        /// <summary>Commits what a reload has read from the journal. After this, a power cut loses nothing that the model holds.</summary>
        private void Synced()
        {
            if (me.Coordinator.Update(state => state.Store.HasUnsaved))
                me.Coordinator.Save(milliseconds: 0);
            _unsynced.Clear();
            _committed = 0;
            _syncedWalBytes = FileStamp.Of(Wal).Size;
        }
    }
}
