using Headroom.Charts;

namespace Headroom.WebConsole.Shell;

internal static class ShellSetup
{
    private const string StylesPath = "/assets/console.css";

    private static readonly string Styles = typeof(ShellSetup).Assembly.ReadText("Console.css") + Chart.Styles;

    /// <summary>It changes with the styles, so they can be cached for good.</summary>
    public static string StylesUrl { get; } = $"{StylesPath}?v={Secret.Hash(Styles)[..12]}";

    public static void AddShell(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services
            .AddPages(typeof(ShellSetup).Assembly)
            .AddMvcOptions(mvc =>
            {
                mvc.ModelBindingMessageProvider.SetAttemptedValueIsInvalidAccessor((value, _) => $"cannot be '{value}'.");
                mvc.ModelBindingMessageProvider.SetValueMustNotBeNullAccessor(_ => "cannot be empty.");
            })
            .AddRazorPagesOptions(pages =>
                pages
                    .Conventions.AddPageRoute("/Setup/Property", "/new-property")
                    .AddPageRoute("/Campaigns/Settings", "/p/{propertyId}/new-campaign")
            );
        services.AddAntiforgery(forms =>
            (forms.Cookie.Name, forms.Cookie.SecurePolicy) = ("headroom.forms", CookieSecurePolicy.SameAsRequest)
        );
        services.AddExceptionHandler<ErrorPages>().Insert(0, ServiceDescriptor.Singleton<IProblemDetailsWriter, ErrorPages>());

        // The pages call the public API as the person who is signed in, so they can do nothing that the person could not.
        services
            .AddHttpContextAccessor()
            .AddHttpClient<ApiClient>(
                (provider, http) =>
                {
                    (http.BaseAddress, http.Timeout) = (provider.GetRequiredService<PlatformSettings>().OwnUrl, TimeSpan.FromMinutes(5));
                    http.DefaultRequestHeaders.Authorization = Callers.Ticket(
                        provider.GetRequiredService<IHttpContextAccessor>().HttpContext!
                    );
                }
            )
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false, UseCookies = false })
            .RemoveAllLoggers();
    }

    public static void MapShell(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapGet(StylesPath, (HttpResponse response) =>
            {
                response.Headers.CacheControl = "public, max-age=31536000, immutable";
                return TypedResults.Text(Styles, "text/css; charset=utf-8");
            })
            .AllowAnonymous()
            .ExcludeFromDescription();
    }
}
