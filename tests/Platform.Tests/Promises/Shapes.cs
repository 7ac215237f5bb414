using System.Text.Json.Nodes;

namespace Headroom.Platform.Tests.Promises;

/// <summary>
/// A document as two sets of plain statements: what it offers to the other side, and what it asks of them. A later version may
/// offer more and ask less, and what is new in it may ask what it likes.
/// </summary>
internal sealed class Shapes
{
    private readonly JsonNode document;
    private readonly HashSet<string> offers = [];
    private readonly HashSet<(string Of, string What)> asks = [];

    private Shapes(JsonNode document) => this.document = document;

    public static Shapes OfApi(JsonNode document)
    {
        var shapes = new Shapes(document);
        foreach (var (path, methods) in document["paths"]!.AsObject())
        {
            foreach (var (method, operation) in methods!.AsObject())
            {
                shapes.AddOperation($"{method} {path}", operation!);
            }
        }

        foreach (var (name, webhook) in document["webhooks"]!.AsObject())
        {
            shapes.AddBodies(name, webhook!["post"]!["requestBody"], isSentToUs: false);
        }

        return shapes;
    }

    /// <summary>During an upgrade, old and new replicas read each other's messages, so each shape counts in both directions.</summary>
    public static Shapes OfMessages(JsonNode document)
    {
        var shapes = new Shapes(document);
        foreach (var (name, schema) in document.AsObject())
        {
            shapes.Add($"{name} in", schema!, isSentToUs: true, schema!, []);
            shapes.Add($"{name} out", schema!, isSentToUs: false, schema!, []);
        }

        return shapes;
    }

    public IEnumerable<string> BrokenBy(Shapes later) =>
        offers
            .Except(later.offers)
            .Select(lost => $"gone: {lost}")
            .Concat(later.asks.Except(asks).Where(ask => offers.Contains(ask.Of)).Select(ask => $"new: {ask.Of} {ask.What}"))
            .Order(StringComparer.Ordinal);

    private static IEnumerable<string> Values(JsonNode? node) =>
        node is JsonArray many ? many.Select(each => $"{each ?? "null"}")
        : node is null ? []
        : [$"{node}"];

    private void AddOperation(string name, JsonNode operation)
    {
        offers.UnionWith([name, $"{name} is called {operation["operationId"]}"]);
        AddBodies($"{name} body", operation["requestBody"], isSentToUs: true);
        asks.UnionWith(operation["requestBody"]?["required"] is null ? [] : [(name, "needs a body")]);
        foreach (var parameter in operation["parameters"]?.AsArray() ?? [])
        {
            Add($"{name} {parameter!["in"]} {parameter["name"]}", parameter["schema"] ?? new JsonObject(), isSentToUs: true, document, []);
            asks.UnionWith(parameter["required"] is null ? [] : [(name, $"needs {parameter["name"]}")]);
        }

        foreach (var (status, reply) in operation["responses"]!.AsObject())
        {
            offers.Add($"{name} {status}");
            AddBodies($"{name} {status}", reply, isSentToUs: false);
        }
    }

    private void AddBodies(string name, JsonNode? body, bool isSentToUs)
    {
        foreach (var (type, content) in body?["content"]?.AsObject() ?? [])
        {
            Add($"{name} {type} ", content!["schema"] ?? new JsonObject(), isSentToUs, document, []);
        }
    }

    /// <param name="within">The references that led here, so that a shape that holds itself ends.</param>
    private void Add(string place, JsonNode node, bool isSentToUs, JsonNode root, string[] within)
    {
        offers.Add(place);
        if (node is not JsonObject schema)
        {
            return;
        }

        if ((string?)schema["$ref"] is { } reference && !within.Contains(reference))
        {
            Add(
                place,
                reference.Split('/').Skip(1).Aggregate(root, (parent, step) => parent[step]!),
                isSentToUs,
                root,
                [.. within, reference]
            );
        }

        offers.UnionWith(Values(schema["enum"]).Select(value => $"{place} can be {value}"));
        offers.UnionWith(isSentToUs ? Values(schema["default"]).Select(value => $"{place} is {value} if left out") : []);
        var (types, required) = (
            Values(schema["type"]).Concat(Values(schema["format"])).Select(type => $"may be {type}"),
            Values(schema["required"]).Select(field => $"always has {field}")
        );
        offers.UnionWith((isSentToUs ? types : required).Select(fact => $"{place} {fact}"));
        asks.UnionWith((isSentToUs ? required : types).Select(fact => (place, fact)));
        (string, JsonNode?)[] parts =
        [
            ("[]", schema["items"]),
            (".*", schema["additionalProperties"] as JsonObject),
            .. (schema["properties"]?.AsObject() ?? []).Select(field => ($".{field.Key}", field.Value)),
            .. ((schema["oneOf"] ?? schema["anyOf"])?.AsArray() ?? []).Select(choice => ("", choice)),
        ];
        foreach (var (step, part) in parts.Where(each => each.Item2 is not null))
        {
            Add(place + step, part!, isSentToUs, root, within);
        }
    }
}
