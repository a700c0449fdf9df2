using PolyType;
using StreamJsonRpc;

namespace Bookmarks.Protocol;

/// <summary>The JSON-RPC contract, which docs/reference/protocol.md describes. Any thread may call any method.</summary>
[GenerateShape(IncludeMethods = MethodShapeFlags.PublicInstance)]
public partial interface IBookmarksApi
{
    [JsonRpcMethod(Methods.Ping)]
    string Ping();

    [JsonRpcMethod(Methods.Status)]
    StatusResult Status(StatusRequest request);

    [JsonRpcMethod(Methods.Stop)]
    Report Retire(Request request);

    [JsonRpcMethod(Methods.Visit)]
    Report Visit(VisitRequest request);

    [JsonRpcMethod(Methods.Jump)]
    JumpResult Jump(JumpRequest request);

    [JsonRpcMethod(Methods.ShellJump)]
    string ShellJump(JumpRequest request);

    [JsonRpcMethod(Methods.ShellPreview)]
    string ShellPreview(JumpRequest request);

    [JsonRpcMethod(Methods.Query)]
    QueryResult Query(QueryRequest request);

    [JsonRpcMethod(Methods.Choose)]
    Report Choose(ChooseRequest request);

    [JsonRpcMethod(Methods.Trail)]
    TrailResult Trail(Request request);

    [JsonRpcMethod(Methods.Forget)]
    Report Forget(ForgetRequest request);

    [JsonRpcMethod(Methods.Move)]
    Report Move(RenameRequest request);

    [JsonRpcMethod(Methods.List)]
    ListResult List(ListRequest request);

    [JsonRpcMethod(Methods.Path)]
    JumpResult Path(PathRequest request);

    [JsonRpcMethod(Methods.Add)]
    Report Add(AddRequest request);

    [JsonRpcMethod(Methods.Remove)]
    Report Remove(RemoveRequest request);

    [JsonRpcMethod(Methods.Rename)]
    Report Rename(RenameRequest request);

    [JsonRpcMethod(Methods.Note)]
    Report Note(NoteRequest request);

    [JsonRpcMethod(Methods.Undo)]
    Report Undo(ChangeRequest request);
}
