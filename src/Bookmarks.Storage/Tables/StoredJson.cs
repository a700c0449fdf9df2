using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>The small nested values kept as JSON in a column. Their property and enum names are schema, which StoredJsonTests pins.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Habit))]
[JsonSerializable(typeof(Session))]
[JsonSerializable(typeof(BookmarkChange))]
[JsonSerializable(typeof(HistoryChange))]
[JsonSerializable(typeof(FollowedMove))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public static T Read<T>(string json, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type) ?? throw new JsonException("null");
        }
        catch (JsonException e)
        {
            throw new DamagedException(e.Message);
        }
    }
}
