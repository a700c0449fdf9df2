namespace Bookmarks.Engine;

/// <summary>The text of a new config file.</summary>
public static class ConfigTemplate
{
    public const string Text = """
        # The settings of bm. To change one, remove the # before it. Changes apply at once.

        # Trees that are neither recorded nor offered. A relative pattern matches at any depth.
        # exclude = ["~/private", "/tmp/*", "node_modules"]

        # false keeps to places that were visited or bookmarked.
        # discover = true

        # More places in which to discover folders.
        # roots = ["/srv/code"]

        # true records real paths, and makes `j ..` physical.
        # resolve_symlinks = false

        # "close" asks more often, and "never" not at all. A number is the least chance to go without asking.
        # ask = "unsure"

        # true prints every destination.
        # echo = false

        # false starts no background process, and ends a running one.
        # daemon = true

        # The daemon ends after this long without a client, once its shells have closed. 0 means never.
        # daemon_idle_seconds = 600

        """;
}
