using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>Validates the parameters of a request before anything acts on them.</summary>
internal static class RequestValidation
{
    public static ShellContext ShellContext(Request request, string home, long now)
    {
        if (request.At is < 1 or > Limits.LatestTime)
            throw BookmarksException.Usage($"not a time: {request.At}; at is in Unix seconds");

        home = request.Home is null ? home : Absolute("home", request.Home);
        var cwd = request.Cwd is null ? home : Absolute("cwd", request.Cwd);
        var session = Limits.Check("session", request.Session ?? "", Limits.SessionBytes);
        var previous = (request as JumpRequest)?.Previous;
        string? Variable(string name)
        {
            if (request.Variables?.GetValueOrDefault(name) is { } value)
                return Limits.Check("variable", value, Limits.PathBytes);
            return name == "HOME" ? home : null;
        }

        return new ShellContext(cwd, home, session, (long)(request.At ?? now))
        {
            Variable = Variable,
            CdPath = All("cdpath", (request as JumpRequest)?.Cdpath ?? (request as QueryRequest)?.Cdpath ?? []),
            Previous = previous is not null && PathText.IsAbsolute(previous) ? Absolute("previous", previous) : null,
        };
    }

    public static T Required<T>(string name, T? value)
        where T : class => value ?? throw BookmarksException.Usage($"missing parameter: {name}");

    public static string[] All(string name, string[]? values) =>
        Array.ConvertAll(Required(name, values), value => Limits.Check(name, Required(name, value), Limits.PathBytes));

    public static string Absolute(string name, string? path) => PathText.IsAbsolute(Limits.Check("path", Required(name, path), Limits.PathBytes))
        ? PathText.Tidy(path!)
        : throw BookmarksException.Usage($"{name} is not an absolute path: {path}");
}
