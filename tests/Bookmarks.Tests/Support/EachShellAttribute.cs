using System.Reflection;
using Xunit.Sdk;

namespace Bookmarks.Tests;

/// <summary>Runs a theory once in each shell that has all of these features.</summary>
public class EachShellAttribute(Feature with = Feature.None) : DataAttribute
{
    public Feature With => with;

    /// <summary>Leaves out the shells that have any of these features.</summary>
    public Feature Without { get; set; }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => TestShell.All
        .Where(shell => shell.Has(With) && (shell.Features & Without) == Feature.None)
        .SelectMany(KindsOf)
        .Select(kind => new object[] { kind });

    private protected virtual IEnumerable<string> KindsOf(TestShell shell) => [shell.Kind];
}

/// <summary>Like <see cref="EachShellAttribute"/>, but once for each of a shell's routes to the daemon.</summary>
public sealed class EachRouteAttribute(Feature with = Feature.None) : EachShellAttribute(with)
{
    private protected override IEnumerable<string> KindsOf(TestShell shell) => shell.Routes;
}
