using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Tests;

/// <summary>A tmux server with one pane. It is driven through one control-mode client, so a command starts no process.</summary>
internal sealed class TmuxServer : IDisposable
{
    private readonly Process _client;
    private readonly BlockingCollection<Ran> _replies = [];
    private readonly AutoResetEvent _printed = new(false);
    private readonly Thread _reader;

    public TmuxServer(Sandbox box, string socket, string cwd, int columns, int rows, string command)
    {
        string[] session = ["new-session", "-P", "-F", "#{pane_pid}", "-c", cwd, "-x", $"{columns}", "-y", $"{rows}", command];
        _client = Machine.Start(Machine.Find("tmux"), ["-u", "-C", "-S", socket, "-f", "/dev/null", .. session], box.Environment, box.Home);
        _reader = new Thread(ReadReplies) { IsBackground = true };
        _reader.Start();
        PanePid = int.Parse(NextReply().Ok());
    }

    public int PanePid { get; }

    public Ran Run(params string[] arguments)
    {
        Files.Try(() =>
        {
            _client.StandardInput.Write(string.Join(' ', arguments.Select(Quote)) + "\n");
            _client.StandardInput.Flush();
        });
        return NextReply();
    }

    /// <summary>Returns when the pane has printed something, or after a moment.</summary>
    public void WaitForOutput() => _printed.WaitOne(millisecondsTimeout: 10);

    public void Dispose()
    {
        Run("kill-server");
        Machine.Signal(PanePid, "KILL");
        _client.Kill();
        _reader.Join(Machine.HangMilliseconds);
        Files.Try(_client.Dispose);
    }

    /// <summary>Every byte becomes an octal escape, so tmux expands nothing.</summary>
    private static string Quote(string argument) =>
        $"\"{string.Concat(RawText.Encode(argument).Select(value => "\\" + Convert.ToString(value, 8).PadLeft(3, '0')))}\"";

    private Ran NextReply() => _replies.TryTake(out var reply, Machine.HangMilliseconds) ? reply : new Ran(1, "", "tmux has ended, or hangs");

    /// <summary>A reply stands between "%begin ID" and "%end ID" or "%error ID". Any other line is a notification.</summary>
    private void ReadReplies()
    {
        string? id = null;
        var text = new StringBuilder();
        while (_client.StandardOutput.ReadLine() is { } line)
        {
            if (id is null && line.StartsWith("%begin ", StringComparison.Ordinal))
            {
                id = line["%begin ".Length..];
                text.Clear();
            }
            else if (id is null)
            {
                _printed.Set();
            }
            else if (line == "%end " + id || line == "%error " + id)
            {
                _replies.Add(new Ran(line == "%end " + id ? 0 : 1, text.ToString(), ""));
                id = null;
            }
            else
            {
                text.Append(line).Append('\n');
            }
        }

        _replies.CompleteAdding();
    }
}
