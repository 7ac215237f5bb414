using System.Text.Json;
using Headroom.Domain;
using Headroom.ServiceDefaults.Time;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.OpenApi;

namespace Headroom.ServiceDefaults.Api;

public static class ApiDefaults
{
    public const int MaxBodyBytes = 1024 * 1024;

    /// <summary>The routes under one property. Callers whose key names other properties are refused before any of them runs.</summary>
    public static RouteGroupBuilder MapProperty(this IEndpointRouteBuilder routes, string tag) =>
        routes.MapGroup("/v1/properties/{propertyId}").RequireAuthorization(Callers.ForProperty).WithTags(tag);

    internal static void AddApiDefaults(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Limits.MaxRequestBodySize = MaxBodyBytes;
        });
        builder.Services.ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions));
        builder.Services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        builder.Services.AddProblemDetails().AddExceptionHandler<BadRequests>().AddCallers();
        builder.Services.AddOpenApi(options => options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "Headroom";
            document.Servers = [];
            document.AddComponent("apiKey", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new OpenApiSecuritySchemeReference("apiKey", document)] = [] }];
            return Task.CompletedTask;
        }));
    }

    internal static void UseApiDefaults(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use(async (context, next) =>
        {
            await context.RequestServices.GetRequiredService<PlatformClock>().FollowAsync(context.RequestAborted);
            await next(context);
            if (context.Response is { StatusCode: StatusCodes.Status413PayloadTooLarge, HasStarted: false })
            {
                await Problems.TooLarge(context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize ?? MaxBodyBytes)
                    .ExecuteAsync(context);
            }
        });
        app.MapOpenApi().AllowAnonymous();
    }

    /// <summary>Answers a body or a parameter that cannot be bound in the same form as one that fails validation.</summary>
    private sealed class BadRequests : IExceptionHandler
    {
        public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
        {
            if (exception is not BadHttpRequestException bad)
            {
                return false;
            }

            var body =
                httpContext.Features.Get<IExceptionHandlerFeature>()?.Endpoint?.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType;
            var problem = bad.InnerException is JsonException json
                ? Problems.Invalid([json.Explain(body)])
                : TypedResults.Problem(bad.Message, statusCode: bad.StatusCode);
            await problem.ExecuteAsync(httpContext);
            return true;
        }
    }
}
