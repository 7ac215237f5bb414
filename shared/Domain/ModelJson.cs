using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Headroom.Optimization;

namespace Headroom.Domain;

/// <summary>Reads a model's input. Whatever is wrong with it is a <see cref="ModelInputException"/> that names the field.</summary>
public static class ModelJson
{
    /// <summary>A misspelt option would otherwise give a plausible answer to another question.</summary>
    private static readonly JsonSerializerOptions Strict = new(Json.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static JsonNode? Parse(string json)
    {
        try
        {
            return JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false, AllowTrailingCommas = true });
        }
        catch (JsonException error)
        {
            throw new ModelInputException("body", error.LineNumber is null ? error.Message : error.Explain(null).Reason);
        }
    }

    public static JsonObject AsInput(JsonNode? node) =>
        node as JsonObject ?? throw new ModelInputException("body", "must be a JSON object.");

    public static T Read<T>(this JsonObject input) => Read<T>(input, "")!;

    /// <summary>Removes an option that stands beside the problem's own fields.</summary>
    public static T? Take<T>(this JsonObject input, string name) => input.Remove(name, out var option) ? Read<T>(option, name) : default;

    private static T? Read<T>(JsonNode? node, string name)
    {
        try
        {
            return node.Deserialize<T>(Strict);
        }
        catch (JsonException error)
        {
            var (field, reason) = error.Explain(typeof(T));
            throw new ModelInputException(
                name is "" ? field
                    : field is "body" ? name
                    : $"{name}.{field}".Replace(".[", "[", StringComparison.Ordinal),
                reason
            );
        }
    }
}

public static class ModelNames
{
    public const string UpgradePricing = "upgrade-pricing";
    public const string ClassAllocation = "class-allocation";
    public const string SupplierRationing = "supplier-rationing";
    public const string EmergencyReservation = "emergency-reservation";
    public const string LeadTimeContracts = "lead-time-contracts";
}
