using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging.Console;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Headroom.ServiceDefaults.Operations;

public static class Telemetry
{
    private const string Name = "Headroom";

    public static ActivitySource Activities { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    /// <summary>Continues the first of the traces that were stored with some rows, and links to the rest.</summary>
    public static Activity? Resume(string name, params ReadOnlySpan<string?> traceParents)
    {
        var causes = new List<ActivityContext>();
        foreach (var traceParent in traceParents)
        {
            causes.AddRange(ActivityContext.TryParse(traceParent, null, out var cause) ? [cause] : []);
        }

        return Activities.StartActivity(
            name,
            ActivityKind.Internal,
            causes.FirstOrDefault(),
            links: causes.Skip(1).Select(cause => new ActivityLink(cause))
        );
    }

    internal static void AddTelemetry(this WebApplicationBuilder builder, string serviceName)
    {
        builder
            .Logging.AddConsoleFormatter<JsonLogs, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.FormatterName = Console.IsErrorRedirected ? JsonLogs.FormatName : ConsoleFormatterNames.Simple;
            });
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
                    .AddProcessor(new HideTokens())
                    .AddAspNetCoreInstrumentation()
            );

        if (builder.Configuration.Text("OTEL_EXPORTER_OTLP_ENDPOINT") is not null)
        {
            // Without an exporter, traces only lend their ids to the logs, and these spans would be wasted.
            telemetry.WithTracing(traces => traces.AddNpgsql().AddSource("System.Net.Http")).WithLogging().UseOtlpExporter();
        }
    }

    internal static void MapTelemetry(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/health/ready").AllowAnonymous();
        app.MapPrometheusScrapingEndpoint().AllowAnonymous();
    }

    /// <summary>A guest's path is their credential, and a webhook's address may hold one.</summary>
    private sealed class HideTokens : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data)
        {
            data.SetTag("url.full", null);
            if (data.GetTagItem("url.path") is string path && path.StartsWith("/u/", StringComparison.OrdinalIgnoreCase))
            {
                data.SetTag("url.path", "/u/{token}");
            }
        }
    }

    /// <summary>Idle workers query every second. A query that belongs to no request or message starts no trace.</summary>
    private sealed class SkipPolling : Sampler
    {
        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            new(samplingParameters.Kind != ActivityKind.Client);
    }
}
