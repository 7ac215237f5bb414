using Headroom.ServiceDefaults.Api;
using Headroom.ServiceDefaults.Messaging;
using Headroom.ServiceDefaults.Operations;
using Headroom.ServiceDefaults.Storage;
using Headroom.ServiceDefaults.Time;
using Headroom.ServiceDefaults.Work;

namespace Headroom.ServiceDefaults;

public static class PlatformHost
{
    /// <param name="hosted">The services that run in this process.</param>
    /// <param name="all">Every service of the platform, so that a publisher can declare its subscribers' queues.</param>
    public static WebApplication Build(
        this WebApplicationBuilder builder,
        PlatformSettings settings,
        IReadOnlyList<IService> hosted,
        IReadOnlyList<IService> all
    )
    {
        builder.Services.AddSingleton(settings).AddSingleton<PlatformClock>().AddSingleton<WorkerPool>();
        builder.AddTelemetry(hosted is [var only] ? $"headroom-{only.Name}" : "headroom");
        builder.AddStorage(settings);
        builder.AddMessaging(settings, hosted, all);
        builder.AddApiDefaults();
        foreach (var service in hosted)
        {
            service.Register(builder);
        }

        var app = builder.Build();
        app.UseApiDefaults();
        app.MapTelemetry();
        if (hosted.Any(service => service.Subscriptions.Count > 0))
        {
            app.MapOperations();
        }

        foreach (var service in hosted)
        {
            service.Map(app);
        }

        return app;
    }

    /// <summary>Does what a start can do before there is a database. Starting does it otherwise.</summary>
    public static Task WarmUpAsync(this WebApplication app) => app.Services.GetRequiredService<Migrator>().BuildModelsAsync();
}
