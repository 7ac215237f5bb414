using Headroom.WebConsole.Audit;
using Headroom.WebConsole.Keys;
using Headroom.WebConsole.People;
using Headroom.WebConsole.Routing;
using Headroom.WebConsole.Sandbox;
using Headroom.WebConsole.SignIn;

namespace Headroom.WebConsole;

/// <summary>The one public door: sign-in, keys, the admin pages, and the way to the services that run elsewhere.</summary>
/// <param name="proxied">False when every service shares this process and maps its own routes.</param>
/// <param name="demo">Adds a link that signs an admin in with no password.</param>
public sealed class ConsoleService(bool proxied, bool demo = false) : IService
{
    internal const string Schema = "console";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions => [];

    /// <returns>The path at which to make the first admin, or to enter a demo. Null once there is an admin.</returns>
    public async Task<string?> WayInAsync(IServiceProvider services, CancellationToken cancellation)
    {
        await using var scope = services.CreateAsyncScope();
        var code = services.GetRequiredService<ConfiguredKey>().SetupCode;
        return demo ? $"/demo?code={code}"
            : await scope.ServiceProvider.GetRequiredService<ConsoleDb>().Users.AnyAsync(cancellation) ? null
            : $"/welcome?code={code}";
    }

    public void Register(WebApplicationBuilder builder)
    {
        builder.Services.AddSchema<ConsoleDb>(Schema).AddSingleton(ConfiguredKey.Read(builder.Configuration)).AddScoped<AuditLog>();
        builder.Services.AddSingleton(
            new ApiExamples(
                new NewKey("front-office", ["aurora"], [Scope.Bookings, Scope.Sell]),
                new NewInvitation("you@hotel.example", Role.Desk, ["aurora"]),
                new SandboxTime(new(2027, 3, 1, 10, 0, 0, TimeSpan.Zero))
            )
        );
        builder.AddFrontDoor();
        builder.AddSignIn();
        builder.AddShell();
        if (proxied)
        {
            builder.AddGateway();
        }
    }

    public void Map(WebApplication app)
    {
        app.MapShell();
        app.MapApiReference();
        app.MapKeys();
        app.MapInvitations();
        app.MapAudit();
        if (app.Services.GetRequiredService<PlatformSettings>().Sandbox)
        {
            app.MapClock();
        }

        if (demo)
        {
            app.MapDemoEntrance();
        }

        if (proxied)
        {
            app.MapReverseProxy();
        }
    }
}
