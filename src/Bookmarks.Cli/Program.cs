using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal static class Program
{
    /// <summary>Runs one command line, reports any error, and returns the exit status.</summary>
    /// <param name="client">This method disposes the client.</param>
    public static int Run(string name, string[] arguments, DaemonClient client)
    {
        var asZoxide = name == "zoxide";
        try
        {
            using (client)
            {
                var status = asZoxide ? Zoxide.Run(arguments, client) : Verbs.Run(arguments, client);
                Output.Flush();
                return status;
            }
        }
        catch (ReaderGoneException)
        {
            return ExitStatus.Done;
        }
        catch (Exception e)
        {
            var report = ErrorReport.Of(e, ThisProcess.Variable("BM_DEBUG"));

            // With --cmd cd, print no message: the shell's own cd reports the error.
            if (!ShimOutput.FollowsFailedCd)
                Output.Say(report.Message, asZoxide ? "zoxide" : "bm");
            if (report.StackTrace is not null)
                Output.Aside(report.StackTrace);
            return e is BookmarksException { Status: ExitStatus.Usage } ? ExitStatus.Usage : ExitStatus.Failure;
        }
    }

    private static int Main(string[] args) => Run(ThisProcess.Name, ThisProcess.Arguments(args), new DaemonClient());
}
