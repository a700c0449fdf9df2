namespace Bookmarks.Protocol;

/// <summary>What every request may carry. All of it is optional unless a method says otherwise.</summary>
public class Request
{
    public string? Session { get; set; }

    /// <summary>Unix seconds to use as the current time.</summary>
    public double? At { get; set; }

    public string? Cwd { get; set; }

    public string? Home { get; set; }

    /// <summary>The environment variables that the arguments mention.</summary>
    public Dictionary<string, string>? Variables { get; set; }

    /// <summary>The config file that governs this request.</summary>
    public string? Config { get; set; }

    /// <summary>The version of the calling bm. Such a client can start a daemon, so an outdated daemon stops when it sees this.</summary>
    public string? Client { get; set; }

    /// <summary>Nothing of this request is remembered: no visit, no jump, no choice.</summary>
    public bool Private { get; set; }
}

public sealed class StatusRequest : Request
{
    /// <summary>Also looks for new folders, and says how many are known.</summary>
    public bool Discover { get; set; }

    /// <summary>First commits what is only in memory, for a caller that is about to open the database itself.</summary>
    public bool Save { get; set; }
}

public sealed class VisitRequest : ChangeRequest
{
    public string? Path { get; set; }
}

public sealed class JumpRequest : ChangeRequest
{
    /// <summary>The <see cref="Shim"/> of this release.</summary>
    public const int CurrentShim = 3;

    public string[]? Words { get; set; }

    /// <summary>The shell's OLDPWD.</summary>
    public string? Previous { get; set; }

    public string[]? Cdpath { get; set; }

    /// <summary>A cd has failed with these words. Only a literal match that was visited or bookmarked may be the answer.</summary>
    public bool? AsCd { get; set; }

    /// <summary>The client can put a question to the user, so an unsure answer comes as choices.</summary>
    public bool Ask { get; set; }

    /// <summary>Gives the same answer, and changes nothing.</summary>
    public bool DryRun { get; set; }

    /// <summary>Fails wherever a prompt would ask, as the flag --sure does.</summary>
    public bool Sure { get; set; }

    /// <summary>The version of the calling shim. From 2 on it reads the answers "fail" and "run". From 3 on a repeat never goes on.</summary>
    public int? Shim { get; set; }

    /// <summary>For <c>shell.jump</c>: how the user must type bm, where another command has that name.</summary>
    public string? Program { get; set; }
}

public sealed class QueryRequest : Request
{
    public string[]? Words { get; set; }

    /// <summary>One if not given; 0 for no limit.</summary>
    public int? Limit { get; set; }

    public string[]? Cdpath { get; set; }

    public string? Below { get; set; }

    public bool Loose { get; set; }

    /// <summary>In milliseconds. A scan for new folders that ended less long ago is not repeated. For a client that asks at every key.</summary>
    public int? ScanMaxAge { get; set; }

    public bool LiteralOnly { get; set; }

    /// <summary>Leaves out folders that were never visited.</summary>
    public bool Known { get; set; }

    public bool KeepMissing { get; set; }

    /// <summary>Also lists what was recorded before its tree was excluded.</summary>
    public bool KeepExcluded { get; set; }

    /// <summary>Only ranks: the rules about paths, bookmark names and the current directory do not apply.</summary>
    public bool RankOnly { get; set; }

    public bool Explain { get; set; }

    /// <summary>Makes an empty result an error, with the message that a jump would give.</summary>
    public bool MustMatch { get; set; }
}

public sealed class ChooseRequest : ChangeRequest
{
    public string[]? Words { get; set; }

    public string? Path { get; set; }
}

public sealed class ListRequest : Request
{
    /// <summary>Looks at the disk to say which directories are missing.</summary>
    public bool Check { get; set; }
}

public sealed class PathRequest : Request
{
    public string? Name { get; set; }
}

/// <summary>A request that changes stored data. With a token it is idempotent.</summary>
public class ChangeRequest : Request
{
    /// <summary>A second request with the same token changes nothing.</summary>
    public string? Token { get; set; }

    /// <summary>Unix milliseconds after which the sender will have given up, so that the change must not be made.</summary>
    public long? Expires { get; set; }
}

public sealed class AddRequest : ChangeRequest
{
    public string? Name { get; set; }

    public string? Path { get; set; }

    /// <summary>Directories to save under their own names, in place of a name and a path.</summary>
    public string[]? Each { get; set; }

    public string? Note { get; set; }

    public bool Default { get; set; }

    public bool Temp { get; set; }
}

public sealed class RemoveRequest : ChangeRequest
{
    public string[]? Names { get; set; }

    public string? Pattern { get; set; }
}

public sealed class RenameRequest : ChangeRequest
{
    public string? From { get; set; }

    public string? To { get; set; }
}

public sealed class NoteRequest : ChangeRequest
{
    public string? Name { get; set; }

    /// <summary>Null or empty clears it.</summary>
    public string? Note { get; set; }
}

public sealed class ForgetRequest : ChangeRequest
{
    public string[]? Paths { get; set; }

    public bool Recursive { get; set; }

    /// <summary>Fails if any of the paths has no history. Otherwise a folder that was never visited is passed over.</summary>
    public bool Strict { get; set; }

    /// <summary>In place of paths: the words of a query, whose learnt destinations are to be dropped.</summary>
    public string[]? Query { get; set; }
}
