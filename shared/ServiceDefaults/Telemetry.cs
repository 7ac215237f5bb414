using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Headroom.ServiceDefaults;

public static class Telemetry
{
    private const string Name = "Headroom";

    public static ActivitySource Activities { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    /// <summary>Continues the trace that was stored with a row.</summary>
    public static Activity? Resume(string name, string? traceParent) =>
        Activities.StartActivity(
            name,
            ActivityKind.Internal,
            ActivityContext.TryParse(traceParent, null, out var parent) ? parent : default
        );

    internal static void AddTelemetry(this WebApplicationBuilder builder, string serviceName)
    {
        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(serviceName))
            .WithMetrics(metrics =>
                metrics.AddMeter(Name).AddAspNetCoreInstrumentation().AddRuntimeInstrumentation().AddPrometheusExporter()
            )
            .WithTracing(traces =>
                traces
                    .SetSampler(new ParentBasedSampler(new SkipPolling()))
                    .AddSource(Name, "MassTransit")
                    .AddNpgsql()
                    .AddAspNetCoreInstrumentation(options => options.EnrichWithHttpResponse = HideTokens)
            );

        if (builder.Configuration.Text("OTEL_EXPORTER_OTLP_ENDPOINT") is not null)
        {
            telemetry.WithLogging().UseOtlpExporter();
        }
    }

    internal static void MapTelemetry(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/health/ready").AllowAnonymous();
        app.MapPrometheusScrapingEndpoint().AllowAnonymous();
    }

    /// <summary>A guest's path is their credential.</summary>
    private static void HideTokens(Activity activity, HttpResponse response)
    {
        if (response.HttpContext.Request.Path.StartsWithSegments("/u"))
        {
            activity.SetTag("url.path", "/u/{token}");
        }
    }

    /// <summary>Idle workers query every second. A query that belongs to no request or message starts no trace.</summary>
    private sealed class SkipPolling : Sampler
    {
        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            new(samplingParameters.Kind != ActivityKind.Client);
    }
}
