using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>
/// The RPC proxy for the daemon, which it starts if need be. When the daemon cannot be reached or takes too long, the request
/// falls back to <see cref="LocalEngine"/>. The constructor does no work, and the class is not thread-safe.
/// </summary>
internal sealed class DaemonClient : ICompletionSource, IDisposable
{
    private const int StartMilliseconds = 1000;
    private const int BusyMilliseconds = 5000;
    private const int ChangeMilliseconds = 10_000;
    private const int Attempts = 4;

    private Locations? _locations;
    private RpcConnection? _connection;
    private LocalEngine? _local;

    /// <summary>After one request has fallen back, later requests no longer try the daemon.</summary>
    private bool _hasFallenBack;

    /// <summary>No daemon runs and none may be started, so this process does the maintenance before it ends.</summary>
    private bool _isWithoutDaemon;

    private delegate T ResultReader<T>(ref Utf8JsonReader reader);

    /// <summary>A client that answers from the store, and never looks for a daemon.</summary>
    public static DaemonClient WithoutDaemon() => new() { _hasFallenBack = true, _isWithoutDaemon = true };

    public Locations Locations => _locations ??= Locations.FromEnvironment();

    /// <summary>Shared by the fallback and by the commands that bypass the daemon, so that this process loads the store only once.</summary>
    public LocalEngine Local => _local ??= new LocalEngine(Locations);

    /// <summary>Whether the daemon or the local engine was used. Either may have left a notice for the user.</summary>
    public bool WasUsed => _connection is not null || _local is not null;

    public JumpResult Jump(JumpRequest request) =>
        Call(Methods.Jump, request, writer => JumpJson.Write(writer, request), JumpJson.Read, api => api.Jump(request));

    public QueryResult Query(QueryRequest request) => Call(Methods.Query, request, ProtocolJson.Default.QueryResult, api => api.Query(request));

    public StatusResult Status(StatusRequest request) =>
        Call(Methods.Status, request, ProtocolJson.Default.StatusResult, api => api.Status(request));

    public TrailResult Trail(Request request) => Call(Methods.Trail, request, ProtocolJson.Default.TrailResult, api => api.Trail(request));

    public ListResult List(ListRequest request) => Call(Methods.List, request, ProtocolJson.Default.ListResult, api => api.List(request));

    public JumpResult Path(PathRequest request) => Call(Methods.Path, request, ProtocolJson.Default.JumpResult, api => api.Path(request));

    public Report Choose(ChooseRequest request) => Call(Methods.Choose, request, ProtocolJson.Default.Report, api => api.Choose(request));

    public Report Add(AddRequest request) => Change(Methods.Add, "save the bookmark", request, api => api.Add(request));

    public Report Remove(RemoveRequest request) => Change(Methods.Remove, "remove the bookmark", request, api => api.Remove(request));

    public Report Rename(RenameRequest request) => Change(Methods.Rename, "rename the bookmark", request, api => api.Rename(request));

    public Report Note(NoteRequest request) => Change(Methods.Note, "save the note", request, api => api.Note(request));

    public Report Undo(ChangeRequest request) => Change(Methods.Undo, "undo", request, api => api.Undo(request));

    public Report Forget(ForgetRequest request) => Change(Methods.Forget, "forget", request, api => api.Forget(request));

    public Report Move(RenameRequest request) => Change(Methods.Move, "carry the history over", request, api => api.Move(request));

    /// <summary>Connects to the daemon, and starts it if need be. Returns false if that fails.</summary>
    public bool Connect(int milliseconds = StartMilliseconds)
    {
        _connection ??= new Launcher(Locations).Connect(milliseconds, MayStart);
        return _connection is not null;

        bool MayStart()
        {
            _isWithoutDaemon = WhyNoDaemon() is not null;
            return !_isWithoutDaemon;
        }
    }

    /// <summary>Why no daemon is to be started; null if one may be.</summary>
    public string? WhyNoDaemon()
    {
        if (!CurrentSettings().Daemon)
            return $"the config says daemon = false: {Locations.Config}";
        return ResourceLimits.TooLowForDaemon is { } limit ? $"'{limit}' is too low for it" : null;
    }

    public void Dispose()
    {
        _connection?.Dispose();
        if (_isWithoutDaemon)
        {
            var hasOpenedStore = _local is not null;
            Files.Try(() => Local.Maintain(hasOpenedStore));
        }

        _local?.Dispose();
    }

    /// <summary>Opens the store only if the config is broken, for its last good text.</summary>
    private Settings CurrentSettings()
    {
        var config = new ConfigFile(Locations.Config, Locations.Home).Refresh();
        try
        {
            return config.Fault is null ? config.Settings : Local.Coordinator.Read(state => state.Settings);
        }
        catch (BookmarksException)
        {
            return config.Settings;
        }
    }

    private T FallBack<T>(Func<IBookmarksApi, T> call)
    {
        _hasFallenBack = true;
        return call(Local.Service);
    }

    /// <summary>Creates the file that tells shims not to connect to a frozen daemon, or deletes it once the daemon responds.</summary>
    private void UpdateSilentFile(bool silent)
    {
        if (silent)
            Files.Try(() => Files.OpenPrivate(Locations.SilentFile, FileMode.OpenOrCreate).Dispose());
        else if (FileStamp.Of(Locations.SilentFile).Exists)
            Files.Try(() => File.Delete(Locations.SilentFile));
    }

    private Report Change(string method, string what, ChangeRequest request, Func<IBookmarksApi, Report> local)
    {
        var outcome = Ask(method, request, Serializer(request), ChangeMilliseconds, out var report, Reader(ProtocolJson.Default.Report));
        if (outcome == Outcome.Answered)
            return report!;
        if (outcome == Outcome.Busy)
            throw new BookmarksException(StoreException.UnknownOutcome(what, "the daemon is still waiting for the disk"));

        try
        {
            return FallBack(local);
        }
        catch (StoreException e) when (outcome == Outcome.Silent)
        {
            // The daemon may have frozen in the middle of making this very change.
            throw new BookmarksException(StoreException.UnknownOutcome(what, $"the daemon stopped answering, and without it: {e.Message}"));
        }
    }

    private T Call<T>(string method, Request request, JsonTypeInfo<T> result, Func<IBookmarksApi, T> local) =>
        Call(method, request, Serializer(request), Reader(result), local);

    private T Call<T>(string method, Request request, Action<Utf8JsonWriter> write, ResultReader<T> read, Func<IBookmarksApi, T> local) =>
        Ask(method, request, write, BusyMilliseconds, out var result, read) == Outcome.Answered ? result! : FallBack(local);

    /// <returns>Anything but <see cref="Outcome.Answered"/> means that the caller has to do without the daemon.</returns>
    private Outcome Ask<T>(string method, Request request, Action<Utf8JsonWriter> write, int busyMilliseconds, out T? result, ResultReader<T> read)
    {
        result = default;
        AddCallerDetails(request);
        for (var attempt = 0; attempt < Attempts && !_hasFallenBack && Connect(); attempt++)
        {
            // Fall back if the daemon is in another mount namespace, as from a container: our paths would mean other folders there.
            if (method != Methods.Status && !_connection!.PeerSeesOurMounts)
                break;

            // Set an expiry, so that a frozen daemon that resumes later does not repeat a change that the fallback has made.
            if (request is ChangeRequest change)
                change.Expires = TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds() + (2 * RpcConnection.SilenceMilliseconds);

            var line = RpcConnection.Request(method, write);
            if (line.Length > WireLimits.RequestBytes)
                break;

            var outcome = _connection!.Exchange(line, busyMilliseconds);
            UpdateSilentFile(outcome == Outcome.Silent);
            if (outcome is Outcome.Silent or Outcome.Busy)
                return outcome;
            if (outcome == Outcome.Answered)
            {
                var reader = _connection.Result(out var error);
                if (error is not var (code, message))
                {
                    result = read(ref reader);
                    return outcome;
                }

                if (code is not (ErrorCode.Retiring or ErrorCode.Expired or ErrorCode.Crowded))
                    throw new BookmarksException(message, code);
                if (code == ErrorCode.Retiring)
                    Poll.Until(() => _connection.Exchange("\n"u8, 0) == Outcome.Dropped, StartMilliseconds);
            }

            _connection.Dispose();
            _connection = null;
        }

        return Outcome.Dropped;
    }

    private void AddCallerDetails(Request request)
    {
        request.Client = Release.Version;
        request.Session = CallerEnvironment.Session;
        request.Home = Locations.Home;
        request.Cwd = ThisProcess.Directory;
        request.Config = Locations.Config;
        request.Private = CallerEnvironment.IsPrivate;
        if (request is ChangeRequest change)
            change.Token ??= $"{Environment.ProcessId}.{Random.Shared.NextInt64():x}";
    }

    private static Action<Utf8JsonWriter> Serializer(Request request) =>
        writer => JsonSerializer.Serialize(writer, request, request.GetType(), ProtocolJson.Default);

    private static ResultReader<T> Reader<T>(JsonTypeInfo<T> type) => (ref reader) => JsonSerializer.Deserialize(ref reader, type)!;
}
