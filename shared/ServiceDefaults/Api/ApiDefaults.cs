using System.Text.Json;
using Headroom.Domain;
using Headroom.ServiceDefaults.Storage;
using Headroom.ServiceDefaults.Time;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace Headroom.ServiceDefaults.Api;

public static class ApiDefaults
{
    public const int MaxBodyBytes = 1024 * 1024;

    /// <summary>Routes under one property, for callers who reach it and have one of the scopes.</summary>
    public static RouteGroupBuilder MapProperty(this IEndpointRouteBuilder routes, string tag, params Scope[] anyOf) =>
        routes.MapGroup("/v1/properties/{propertyId}").Needs(anyOf).WithTags(tag);

    internal static void AddApiDefaults(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Limits.MaxRequestBodySize = MaxBodyBytes;
        });
        builder.Services.ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions));
        builder.Services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        builder
            .Services.AddProblemDetails(options => options.CustomizeProblemDetails = ExplainBareStatus)
            .AddExceptionHandler<BadRequests>()
            .AddExceptionHandler<DatabaseOutages>()
            .AddCallers();
        builder.Services.AddOpenApi(ApiDocument.Configure);
    }

    internal static void UseApiDefaults(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use(
            async (context, next) =>
            {
                await context.RequestServices.GetRequiredService<PlatformClock>().FollowAsync(context.RequestAborted);
                var limit = context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize;
                var isTooLarge = context.Request.ContentLength > limit;
                await (isTooLarge ? Task.CompletedTask : next(context));
                if (isTooLarge || context.Response is { StatusCode: StatusCodes.Status413PayloadTooLarge, HasStarted: false })
                {
                    // The rest of the body is not read, so the connection cannot carry another request.
                    context.Response.Headers.Connection = "close";
                    await Problems.TooLarge(limit ?? MaxBodyBytes).ExecuteAsync(context);
                }
            }
        );
        app.MapOpenApi().AllowAnonymous();
    }

    private static void ExplainBareStatus(ProblemDetailsContext context) =>
        context.ProblemDetails.Detail ??= context.ProblemDetails.Status switch
        {
            StatusCodes.Status404NotFound when context.HttpContext.Request.Path.StartsWithSegments("/v1/sandbox") =>
                "There is no such route. Those of the sandbox need 'headroom serve --sandbox'.",
            StatusCodes.Status404NotFound => "There is no such route. /reference lists them.",
            StatusCodes.Status415UnsupportedMediaType => "Send the body with 'Content-Type: application/json'.",
            _ => null,
        };

    /// <summary>Answers a body or a parameter that cannot be bound in the same form as one that fails validation.</summary>
    private sealed class BadRequests : IExceptionHandler
    {
        public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
        {
            if (exception is not BadHttpRequestException bad)
            {
                return false;
            }

            var body = httpContext
                .Features.Get<IExceptionHandlerFeature>()
                ?.Endpoint?.Metadata.GetMetadata<IAcceptsMetadata>()
                ?.RequestType;
            var problem =
                bad is BadParameterException named ? named.Problem
                : bad.InnerException is JsonException json ? Problems.Invalid([json.Explain(body)])
                : JsonErrors.ExplainParameter(bad.Message) is { } parameter ? Problems.Invalid([parameter])
                : TypedResults.Problem(bad.Message, statusCode: bad.StatusCode);
            await problem.ExecuteAsync(httpContext);
            return true;
        }
    }

    /// <summary>Tells a caller that trying again will help. A retried write has one effect, even if this one was committed.</summary>
    private sealed class DatabaseOutages : IExceptionHandler
    {
        public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
        {
            if (!exception.IsOutage())
            {
                return false;
            }

            httpContext.Response.Headers.RetryAfter = "2";
            await TypedResults
                .Problem("The database does not answer. Send this again shortly.", statusCode: StatusCodes.Status503ServiceUnavailable)
                .ExecuteAsync(httpContext);
            return true;
        }
    }
}
