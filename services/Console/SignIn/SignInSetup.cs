using Headroom.WebConsole.Keys;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

internal static class SignInSetup
{
    public const int ShortestPassword = 12;
    public const int LockOutMinutes = 15;

    private const string AnyScheme = "Any";

    public static void AddSignIn(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddIdentityCore<Person>(Rules)
            .AddEntityFrameworkStores<ConsoleDb>()
            .AddClaimsPrincipalFactory<PersonClaims>()
            .AddSignInManager()
            .AddTokenProvider<DataProtectorTokenProvider<Person>>(TokenOptions.DefaultProvider);
        builder.Services.Configure<DataProtectionTokenProviderOptions>(links => links.TokenLifespan = TimeSpan.FromDays(3));

        // The person is read again on every request, so a changed role or a removal counts at once.
        builder.Services.Configure<SecurityStampValidatorOptions>(sessions => sessions.ValidationInterval = TimeSpan.Zero);

        var schemes = builder
            .Services.AddAuthentication(AnyScheme)
            .AddPolicyScheme(AnyScheme, null, any => any.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(ApiKeyHandler.Name, null);
        schemes.AddIdentityCookies();
        schemes.AddSingleSignOn(builder.Configuration);
        builder.Services.ConfigureApplicationCookie(cookie =>
            (cookie.Cookie.Name, cookie.LoginPath, cookie.ExpireTimeSpan) = ("headroom.session", "/sign-in", TimeSpan.FromHours(12))
        );
    }

    private static void Rules(IdentityOptions options)
    {
        options.User.AllowedUserNameCharacters = "";
        options.Password = new()
        {
            RequiredLength = ShortestPassword,
            RequiredUniqueChars = 5,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
        options.Lockout = new() { MaxFailedAccessAttempts = 5, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockOutMinutes) };
    }

    /// <summary>The API never takes a cookie, so no other site can make a signed-in browser call it.</summary>
    private static string SchemeFor(HttpContext context) =>
        context.Request.Path switch
        {
            var path when path.StartsWithSegments("/v1") => Callers.TicketIn(context.Request) is null
                ? ApiKeyHandler.Name
                : Callers.TicketScheme,
            var path when path.StartsWithSegments("/mailbox") && context.Request.Headers.Authorization.Count > 0 => ApiKeyHandler.Name,
            _ => IdentityConstants.ApplicationScheme,
        };
}
