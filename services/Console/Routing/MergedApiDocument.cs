using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Headroom.WebConsole.Routing;

/// <summary>Adds each service's routes to the console's own, so that integrators see one API however it is deployed.</summary>
internal sealed class MergedApiDocument(IReadOnlyList<Uri[]> services) : IOpenApiDocumentTransformer
{
    public async Task TransformAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        using var http = context.ApplicationServices.GetRequiredService<IHttpClientFactory>().CreateClient();
        foreach (var service in services)
        {
            var part = OpenApiDocument.Parse(await ReadAsync(http, service, cancellationToken), "json").Document!;
            foreach (var (path, operations) in part.Paths)
            {
                document.Paths[path] = operations;
            }

            foreach (var (name, schema) in part.Components?.Schemas ?? new Dictionary<string, IOpenApiSchema>())
            {
                document.AddComponent(name, schema);
            }

            document.Tags?.UnionWith(part.Tags ?? new HashSet<OpenApiTag>());
        }
    }

    private static async Task<string> ReadAsync(HttpClient http, Uri[] replicas, CancellationToken cancellation)
    {
        try
        {
            return await http.GetStringAsync(new Uri(replicas[0], "openapi/v1.json"), cancellation);
        }
        catch (HttpRequestException) when (replicas.Length > 1)
        {
            return await ReadAsync(http, replicas[1..], cancellation);
        }
    }
}
