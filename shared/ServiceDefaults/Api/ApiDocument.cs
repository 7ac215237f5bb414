using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.ApiTypes;
using Headroom.Domain;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Headroom.ServiceDefaults.Api;

/// <summary>Marks a route that reads its body by itself: a file, a document, or JSON of a given shape.</summary>
public sealed record RawBody(string ContentType = "application/octet-stream", Type? Shape = null);

/// <summary>A service registers these for bodies whose types are its own.</summary>
public sealed record ApiExamples(params IReadOnlyList<object> Values);

/// <summary>Adds what the routes do not say by themselves: stable names, scopes, errors, examples and the webhooks.</summary>
internal static partial class ApiDocument
{
    public static void Configure(OpenApiOptions options) =>
        options
            .AddDocumentTransformer(DescribeAsync)
            .AddOperationTransformer(DescribeAsync)
            .AddSchemaTransformer(
                (schema, context, _) =>
                {
                    var examples = context
                        .ApplicationServices.GetServices<ApiExamples>()
                        .SelectMany(each => each.Values)
                        .Concat(Examples.All);
                    if (examples.FirstOrDefault(each => each.GetType() == context.JsonTypeInfo.Type) is { } example)
                    {
                        schema.Examples = [Plain(JsonSerializer.SerializeToNode(example, Json.Options)!)];
                    }

                    return Task.CompletedTask;
                }
            );

    /// <summary>An example reads better without the fields that it leaves empty.</summary>
    private static JsonNode Plain(JsonNode node) =>
        node switch
        {
            JsonObject fields => new JsonObject(
                fields
                    .Where(each => each.Value is not null)
                    .Select(each => KeyValuePair.Create<string, JsonNode?>(each.Key, Plain(each.Value!)))
            ),
            JsonArray items => new JsonArray([.. items.Select(item => Plain(item!))]),
            _ => node.DeepClone(),
        };

    private static async Task DescribeAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        (document.Info.Title, document.Info.Version, document.Servers) = ("Headroom", "1", []);
        document.Info.Description =
            "Amounts are decimal numbers in the property's currency, and nights are dates in its time zone. "
            + "For an airline, read flight for night and cabin for class. A retried write has one effect.";
        document.AddComponent("apiKey", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference("apiKey", document)] = [] }];
        document.AddComponent("Problem", await context.GetOrCreateSchemaAsync(typeof(HttpValidationProblemDetails), null, cancellation));
        document.Webhooks = new Dictionary<string, IOpenApiPathItem>();
        foreach (var type in EventType.All)
        {
            var body = await context.GetOrCreateSchemaAsync(typeof(PlatformEvent), null, cancellation);
            body.Properties!["data"] = await context.GetOrCreateSchemaAsync(type.Data, null, cancellation);
            body.Metadata?.Clear();
            var operation = new OpenApiOperation
            {
                Summary = type.Name,
                Description = $"{type.Meaning} It is signed as the Standard Webhooks specification says.",
                Security = [],
                RequestBody = new OpenApiRequestBody { Required = true, Content = Content("application/json", body) },
                Responses = new() { ["2XX"] = new OpenApiResponse { Description = "Delivered. Anything else is tried again." } },
            };
            document.Webhooks[type.Name] = new OpenApiPathItem { Operations = new() { [HttpMethod.Post] = operation } };
        }
    }

    private static async Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        operation.OperationId = NameOf(context.Description.HttpMethod!, context.Description.RelativePath!);
        operation.Description = metadata.OfType<NeedsAttribute>().FirstOrDefault()?.AnyOf switch
        {
            null => "Takes the scope `access` on every property.",
            [] => "Takes any key.",
            var scopes => $"Takes the scope {string.Join(" or ", scopes.Select(scope => $"`{Json.Name(scope)}`"))}.",
        };
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "A refusal. For bad input, `errors` gives each field's causes.",
            Content = Content("application/problem+json", new OpenApiSchemaReference("Problem", context.Document)),
        };
        if (metadata.OfType<RawBody>().FirstOrDefault() is { } raw)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = Content(
                    raw.ContentType,
                    raw.Shape is null
                        ? new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }
                        : await context.GetOrCreateSchemaAsync(raw.Shape, null, cancellation)
                ),
            };
        }
    }

    /// <summary>From the route alone, such as putBookingsById, so that it lasts as long as the route does.</summary>
    private static string NameOf(string method, string path)
    {
        var parts = PropertyPrefix().Replace(path.TrimEnd('/'), "").Split('/');
        var words = parts.Where(part => part[0] != '{').SelectMany(part => part.Split('-')).Concat(parts[^1][0] == '{' ? ["by", "id"] : []);
        return method.ToLowerInvariant() + string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
    }

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema) =>
        new() { [type] = new() { Schema = schema } };

    [GeneratedRegex(@"^v1/(?:properties/\{propertyId\}/)?")]
    private static partial Regex PropertyPrefix();
}
