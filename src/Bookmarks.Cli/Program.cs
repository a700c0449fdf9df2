using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Platform;

var asZoxide = ThisProcess.Name == "zoxide";
try
{
    using var client = new DaemonClient();
    var arguments = ThisProcess.Arguments(args);
    var status = asZoxide ? Zoxide.Run(arguments, client) : Verbs.Run(arguments, client);
    Output.Flush();
    return status;
}
catch (ReaderGoneException)
{
    return ExitStatus.Done;
}
catch (Exception e)
{
    var report = ErrorReport.Of(e, ThisProcess.Variable("BM_DEBUG"));

    // With --cmd cd, print no message: the shell's own cd reports the error.
    if (!ShimOutput.StandsInForCd)
        Output.Say(report.Message, asZoxide ? "zoxide" : "bm");
    if (report.StackTrace is not null)
        Output.Aside(report.StackTrace);
    return e is BookmarksException { Status: ExitStatus.Usage } ? ExitStatus.Usage : ExitStatus.Failure;
}
