using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Platform;

var asZoxide = ThisProcess.Name == "zoxide";
try
{
    using var client = new Client();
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
    // With --cmd cd, the shell's own cd gets to say what is wrong.
    if (ThisProcess.Variable("BM_QUIET") is null)
        Output.Say(e.Message, asZoxide ? "zoxide" : "bm");
    return e is BookmarksException { Status: ExitStatus.Usage } ? ExitStatus.Usage : ExitStatus.Failure;
}
