using System.Runtime.CompilerServices;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal static class Startup
{
    /// <summary>Runs before any static initializer, since those may already handle paths.</summary>
    [ModuleInitializer]
    public static void GiveCoreItsPathRules() => PathText.Rules = ThisProcess.PathRules;

    [ModuleInitializer]
    public static void AdaptToResourceLimits()
    {
        ResourceLimits.SpareAddressSpace();
        ResourceLimits.SurviveLargeWrites();
    }
}
