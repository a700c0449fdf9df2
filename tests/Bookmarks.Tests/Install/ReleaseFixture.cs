using System.Net;
using System.Net.Sockets;
using System.Text;
using Bookmarks.Platform;

namespace Bookmarks.Tests.Install;

/// <summary>A release for linux-x64 that is made from the published bm, and served on loopback.</summary>
public sealed class ReleaseFixture : IDisposable
{
    private readonly Sandbox _box = new();

    public ReleaseFixture()
    {
        Archives = _box.Dir("archives");
        Folder = _box.Dir("release");
        Server = new FileServer(Folder);
        Archive = _box.Run(Script("archive.sh"), "--runtime", "linux-x64", "--program", Machine.Published, Archives).Ok();
        Version = Path.GetFileName(Archive)["bookmarks-".Length..^"-linux-x64.tar.gz".Length];
        _box.Run(Script("release.sh"), "--base-url", Server.Url, "--from", Archives, Folder).Ok();
    }

    public string Archives { get; }

    public string Archive { get; }

    public string Version { get; }

    public string Folder { get; }

    public FileServer Server { get; }

    public static string Script(string name) => $"{Machine.Repository}/installer/{name}";

    public void Dispose()
    {
        Server.Dispose();
        _box.Dispose();
    }
}

/// <summary>Serves a folder over HTTP. Below /cut, /wrong and /missing it serves the same files with that fault.</summary>
public sealed class FileServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly string _folder;

    public FileServer(string folder)
    {
        _folder = folder;
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}";
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public void Dispose() => _listener.Dispose();

    private void Serve()
    {
        try
        {
            while (true)
            {
                using var client = _listener.AcceptTcpClient();
                Files.Try(() => Answer(client.GetStream()));
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The listener was disposed.
        }
    }

    private void Answer(NetworkStream stream)
    {
        using var request = new StreamReader(stream);
        var path = request.ReadLine()?.Split(' ')[1] ?? "";
        while (!string.IsNullOrEmpty(request.ReadLine()))
        {
            // No header matters.
        }

        var fault = Path.GetDirectoryName(path);
        var file = $"{_folder}/{Path.GetFileName(path)}";
        var isFound = fault != "/missing" && File.Exists(file);
        var body = isFound ? File.ReadAllBytes(file) : [];
        if (fault == "/wrong" && isFound)
            body[^1] ^= 1;

        var status = isFound ? "200 OK" : "404 Not Found";
        stream.Write(Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nContent-Type: application/octet-stream\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"));
        stream.Write(body, 0, fault == "/cut" ? body.Length / 2 : body.Length);
    }
}

[CollectionDefinition(nameof(SharedRelease))]
public class SharedRelease : ICollectionFixture<ReleaseFixture>;
