using Headroom.WebConsole.Keys;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

/// <summary>Only a demo has this route. Its data is made up or a copy, and is gone when it stops.</summary>
internal static class DemoEntrance
{
    private const string Email = "admin@demo.example";

    public static void MapDemoEntrance(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/demo", EnterAsync).AllowAnonymous().ExcludeFromDescription();

    private static async Task<RedirectHttpResult> EnterAsync(
        string? code,
        ConfiguredKey key,
        SignInManager<Person> sessions,
        UserManager<Person> people
    )
    {
        if (key.IsSetupCode(code))
        {
            if (await people.FindByNameAsync(Email) is not { } admin)
            {
                await people.CreateAsync(admin = Person.New(Email, Role.Admin, properties: null));
            }

            await sessions.SignInAsync(admin, isPersistent: false);
        }

        return TypedResults.LocalRedirect("/");
    }
}
