using Bookmarks.Cli;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

public class ErrorReportTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("0")]
    public void A_programming_error_names_the_debug_switch(string? debug) => Assert.Equal(
        new ErrorReport("Oops; run it again with BM_DEBUG=1 for a stack trace"),
        ErrorReport.Of(new InvalidOperationException("Oops."), debug));

    [Fact]
    public void With_the_switch_a_programming_error_has_its_stack_trace()
    {
        var error = Record.Exception(() => Array.Empty<int>().First());

        var trace = ErrorReport.Of(error, debug: "1").StackTrace;

        Assert.StartsWith("System.InvalidOperationException: ", trace);
        Assert.Contains("\n   at ", trace);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("1")]
    public void An_expected_failure_is_only_its_message(string? debug)
    {
        Exception[] failures = [new BookmarksException("No."), new IOException("No."), new UnauthorizedAccessException("No.")];
        Assert.All(failures, failure => Assert.Equal(new ErrorReport("No."), ErrorReport.Of(failure, debug)));
    }
}
