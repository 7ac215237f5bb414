using System.Net;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Headroom.WebConsole.Shell;

internal abstract class PropertyPage : ConsolePage
{
    public PropertySetup Property { get; private set; } = null!;

    public Words Words { get; private set; } = null!;

    /// <summary>In the property's time zone.</summary>
    public DateOnly Today { get; private set; }

    /// <summary>Where the property's pages start.</summary>
    public string Home => $"/p/{Property.Id}";

    public virtual PropertyKind Kind => Property.Kind;

    /// <summary>False only on the page that adds one.</summary>
    protected bool HasProperty => RouteData.Values.ContainsKey("propertyId");

    /// <summary>Where its API starts.</summary>
    protected string P => ApiClient.PropertyPath(Property.Id!);

    /// <summary>Pages about no one property speak of hotels.</summary>
    public static PropertyKind KindOf(ViewContext view) => (view.ViewData.Model as PropertyPage)?.Kind ?? PropertyKind.Hotel;

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        if (!HasProperty)
        {
            return;
        }

        var id = RouteValue("propertyId");
        Property = Properties.FirstOrDefault(each => each.Id == id)
            ?? throw new ApiException(HttpStatusCode.NotFound, $"There is no property '{id}'.");
        Words = new Words(Property);
        Today = new LocalCalendar(Property.TimeZone).DateAt(HttpContext.RequestServices.GetRequiredService<PlatformClock>().Now);
    }

    protected Task<T> GetAsync<T>(string path) => Api.GetAsync<T>(P + path, Aborted);

    protected Task<List<T>> ListAsync<T>(string path) => Api.ListAsync<T>(P + path, cancellation: Aborted);

    /// <summary>One screenful of a list, from the cursor in this page's address.</summary>
    protected Task<Page<T>> GetPageAsync<T>(string path) =>
        GetAsync<Page<T>>(path + Query(("limit", 50), ("cursor", Request.Query["cursor"].FirstOrDefault())));

    /// <summary>For a button: it leads back to this page, which says what was done, or why not.</summary>
    protected async Task<IActionResult> ActAsync(Func<Task> act, string notice) => await TryAsync(act) ? Done(Kind.Say(notice)) : Page();
}
