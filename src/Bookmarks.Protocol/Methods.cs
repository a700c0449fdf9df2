namespace Bookmarks.Protocol;

public static class Methods
{
    public const string Ping = "ping";
    public const string Status = "status";
    public const string Stop = "stop";
    public const string Visit = "visit";
    public const string Jump = "jump";
    public const string ShellJump = "shell.jump";
    public const string ShellPreview = "shell.preview";
    public const string Query = "query";
    public const string Choose = "choose";
    public const string Trail = "history";
    public const string Forget = "forget";
    public const string Move = "move";
    public const string List = "bookmarks.list";
    public const string Path = "bookmarks.path";
    public const string Add = "bookmarks.add";
    public const string Remove = "bookmarks.remove";
    public const string Rename = "bookmarks.rename";
    public const string Note = "bookmarks.note";
    public const string Undo = "bookmarks.undo";
}
