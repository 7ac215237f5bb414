using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Headroom.Optimization;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Policy.Plans;

/// <summary>JSON in, JSON out, for both <c>headroom plan</c> and the planning API. It needs no database.</summary>
public static class Planner
{
    private const int MaxInputs = 20_000;

    /// <summary>A misspelt option would otherwise give a plausible answer to another question.</summary>
    private static readonly JsonSerializerOptions Strict = new(Json.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    private static readonly Dictionary<string, Func<JsonObject, CancellationToken, JsonNode>> Solvers = new()
    {
        ["upgrade-pricing"] = PlanUpgrades,
    };

    public static IReadOnlyCollection<string> Models => Solvers.Keys;

    /// <param name="model">One of <see cref="Models"/>.</param>
    /// <param name="json">One input, or an array of them, which gives an array of plans.</param>
    /// <exception cref="ModelInputException">An input cannot be read or solved. For an array, the field starts with its index.</exception>
    public static JsonNode Plan(string model, string json, CancellationToken cancellation)
    {
        var parsed = Parse(json);
        if (parsed is not JsonArray inputs)
        {
            return PlanOne(model, parsed, cancellation);
        }

        return inputs.Count > MaxInputs
            ? throw new ModelInputException("body", $"may hold at most {MaxInputs} inputs.")
            : new JsonArray([.. inputs.Select(PlanItem)]);

        JsonNode PlanItem(JsonNode? input, int index)
        {
            try
            {
                return PlanOne(model, input, cancellation);
            }
            catch (ModelInputException error)
            {
                throw new ModelInputException($"[{index}].{error.Field}", error.Reason);
            }
        }
    }

    private static JsonNode? Parse(string json)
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

    private static JsonNode PlanOne(string model, JsonNode? input, CancellationToken cancellation) =>
        Solvers[model](input as JsonObject ?? throw new ModelInputException("body", "must be a JSON object."), cancellation);

    private static JsonNode PlanUpgrades(JsonObject input, CancellationToken cancellation)
    {
        var search = Take<UpgradeSearch>(input, "search");
        var policyAt = Take<int[]>(input, "policyAt");
        var problem = Read<UpgradeProblem>(input, "")!;
        var plan = JsonSerializer.SerializeToNode(UpgradeSolver.Solve(problem, policyAt, cancellation), Json.Options)!;
        if (search is not null)
        {
            plan["search"] = JsonSerializer.SerializeToNode(search.Run(problem, cancellation), Json.Options);
        }

        return plan;
    }

    /// <summary>Removes an option that stands beside the problem's own fields.</summary>
    private static T? Take<T>(JsonObject input, string name) => input.Remove(name, out var option) ? Read<T>(option, name) : default;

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
                    : $"{name}.{field}",
                reason
            );
        }
    }
}
