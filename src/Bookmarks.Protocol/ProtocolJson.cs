using System.Text.Json.Serialization;

namespace Bookmarks.Protocol;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(StatusRequest))]
[JsonSerializable(typeof(VisitRequest))]
[JsonSerializable(typeof(JumpRequest))]
[JsonSerializable(typeof(QueryRequest))]
[JsonSerializable(typeof(ChooseRequest))]
[JsonSerializable(typeof(ListRequest))]
[JsonSerializable(typeof(PathRequest))]
[JsonSerializable(typeof(ChangeRequest))]
[JsonSerializable(typeof(AddRequest))]
[JsonSerializable(typeof(RemoveRequest))]
[JsonSerializable(typeof(RenameRequest))]
[JsonSerializable(typeof(NoteRequest))]
[JsonSerializable(typeof(ForgetRequest))]
[JsonSerializable(typeof(JumpResult))]
[JsonSerializable(typeof(QueryResult))]
[JsonSerializable(typeof(ListResult))]
[JsonSerializable(typeof(TrailResult))]
[JsonSerializable(typeof(Report))]
[JsonSerializable(typeof(StatusResult))]
public sealed partial class ProtocolJson : JsonSerializerContext;
