using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Headroom.Domain;

/// <summary>Rewords the serializer's complaints, which speak of .NET types, for the person who wrote the JSON.</summary>
public static partial class JsonErrors
{
    private static readonly Dictionary<string, Type> ParameterTypes = new()
    {
        ["DateOnly"] = typeof(DateOnly),
        ["int"] = typeof(int),
        ["long"] = typeof(long),
        ["bool"] = typeof(bool),
    };

    public static FieldError Explain(this JsonException error, Type? expected)
    {
        var path = error.Path?.TrimStart('$', '.') ?? "";
        var field = path is "" ? "body" : path;
        if (error.InnerException is JsonException || error.Path is null)
        {
            return new FieldError(field, $"is not valid JSON at line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}.");
        }

        if (Missing().Match(error.Message) is { Success: true } missing)
        {
            return new FieldError($"{path}.{missing.Groups[1].Value}".TrimStart('.'), "is required.");
        }

        return new FieldError(
            field,
            error.Message.Contains("could not be mapped", StringComparison.Ordinal)
                ? "is not a known field."
                : $"must be {Describe(TypeAt(path, expected))}."
        );
    }

    /// <summary>The same for the framework's complaint about a parameter of the query or the path.</summary>
    public static FieldError? ExplainParameter(string complaint) =>
        Parameter().Match(complaint) is { Success: true } match
            ? new FieldError(
                JsonNamingPolicy.CamelCase.ConvertName(match.Groups["name"].Value),
                $"must be {Describe(ParameterTypes.GetValueOrDefault(match.Groups["type"].Value))}."
            )
            : null;

    [GeneratedRegex(@"parameter ""(?:Nullable<)?(?<type>\w+)>? (?<name>\w+)"" (?:from ""|was not provided from query)")]
    private static partial Regex Parameter();

    private static Type? TypeAt(string path, Type? type)
    {
        foreach (var step in path.Split(['.', '['], StringSplitOptions.RemoveEmptyEntries))
        {
            var shape = type is null ? null : Shape(type);
            type = shape?.ElementType
                ?? shape?.Properties.FirstOrDefault(each => each.Name.Equals(step, StringComparison.OrdinalIgnoreCase))?.PropertyType;
        }

        return type is null ? null : Nullable.GetUnderlyingType(type) ?? type;
    }

    private static string Describe(Type? type) =>
        type switch
        {
            null => "a value of the documented type",
            { IsEnum: true } => $"one of: {string.Join(", ", Enum.GetValues(type).Cast<Enum>().Select(Json.Name))}",
            _ when type == typeof(DateOnly) => "a date such as 2027-03-31",
            _ when type == typeof(DateTimeOffset) => "a time such as 2027-03-31T14:00:00Z",
            _ when type == typeof(DateTime) => "a local time such as 2027-03-31T10:35:00",
            _ when type == typeof(TimeOnly) => "a time of day such as 15:00",
            _ when type == typeof(int) || type == typeof(long) => "a whole number",
            _ when type == typeof(double) || type == typeof(decimal) => "a number",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(string) => "text",
            _ => Shape(type).Kind == JsonTypeInfoKind.Enumerable ? "a list" : "an object",
        };

    private static JsonTypeInfo Shape(Type type) => new DefaultJsonTypeInfoResolver().GetTypeInfo(type, Json.Options);

    [GeneratedRegex("missing required properties[^:]*: '?([A-Za-z]+)")]
    private static partial Regex Missing();
}
