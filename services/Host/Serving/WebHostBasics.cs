using System.Net;

namespace Headroom.Host.Serving;

internal static class WebHostBasics
{
    private static readonly (string, string?)[] LogLevels =
    [
        ("Logging:LogLevel:Default", "Warning"),
        // Below this level these log paths, queries and form values, which hold tokens and personal data. The default does not reach them.
        ("Logging:LogLevel:Microsoft.AspNetCore", "Warning"),
        ("Logging:LogLevel:System.Net.Http", "Warning"),
        ("Logging:LogLevel:Yarp", "Warning"),
        // It warns that keys are stored unencrypted. They are in the database that they guard, so that adds no exposure.
        ("Logging:LogLevel:Microsoft.AspNetCore.DataProtection", "Error"),
        // Whoever catches its errors logs them, once and with their context.
        ("Logging:LogLevel:Microsoft.EntityFrameworkCore", "Critical"),
        // A failed start is reported by the command, in one line.
        ("Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host", "Critical"),
    ];

    /// <summary>An empty builder reads no settings file and no ASP.NET variables, so the documented settings are the only ones.</summary>
    public static WebApplicationBuilder CreateBuilder(IConfiguration settings, IPEndPoint listen)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(WebHostBasics).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder.Configuration.AddConfiguration(new ConfigurationBuilder().Build().With(LogLevels)).AddConfiguration(settings);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(listen));
        builder.Services.AddRouting().AddSingleton<IHostLifetime, CommandLifetime>();
        return builder;
    }

    /// <summary>The command hears Ctrl-C and stops things in order, so the host must not react to it as well.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
