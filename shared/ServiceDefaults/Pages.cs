using System.Reflection;

namespace Headroom.ServiceDefaults;

public static class Pages
{
    /// <summary>A page lies in its feature's folder, and names its own route.</summary>
    public static IMvcBuilder AddPages(this IServiceCollection services, Assembly assembly) =>
        services
            .AddRazorPages(pages => pages.RootDirectory = "/")
            .AddApplicationPart(assembly)
            .AddViewOptions(views => views.HtmlHelperOptions.ClientValidationEnabled = false)
            .AddMvcOptions(mvc => mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes = true);

    /// <summary>Templates and styles are built into their assembly, so that the program runs from any folder.</summary>
    public static string ReadText(this Assembly assembly, string name)
    {
        using var text = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
