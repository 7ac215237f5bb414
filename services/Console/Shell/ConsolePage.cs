using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Headroom.WebConsole.Shell;

internal abstract class ConsolePage : PageModel
{
    public const string NoticeKey = "Notice";

    public Caller Caller => field ??= Caller.Of(User);

    /// <summary>Those that the caller reaches.</summary>
    public IReadOnlyList<PropertySetup> Properties { get; private set; } = [];

    /// <summary>False on the pages that let people in, which have no menu.</summary>
    public bool IsInside { get; private set; }

    protected ApiClient Api => field ??= HttpContext.RequestServices.GetRequiredService<ApiClient>();

    protected CancellationToken Aborted => HttpContext.RequestAborted;

    /// <summary>Values that are null are left out.</summary>
    public static QueryString Query(params IEnumerable<(string Name, object? Value)> values) =>
        QueryString.Create(
            from each in values
            where each.Value is not null
            select KeyValuePair.Create(
                each.Name,
                each.Value is DateOnly date ? $"{date:O}" : Convert.ToString(each.Value, CultureInfo.InvariantCulture)
            )
        );

    /// <param name="ids">Null for every property.</param>
    public string NamesOf(IEnumerable<string>? ids) =>
        ids is null ? "Every property" : string.Join(", ", ids.Select(id => Properties.FirstOrDefault(each => each.Id == id)?.Name ?? id));

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        await LoadAsync();
        await next();
    }

    /// <summary>An id from a browser, fit to go into a path of the API.</summary>
    protected static string Segment(string? id) =>
        Identifier.IsValid(id) ? id : throw new ApiException(HttpStatusCode.NotFound, "Check the address.");

    /// <summary>Reads what every handler of the page needs.</summary>
    protected virtual async Task LoadAsync()
    {
        IsInside = true;
        Properties = [.. (await Api.ListAsync<PropertySetup>("/v1/properties", cancellation: Aborted)).OrderBy(each => each.Name)];
    }

    protected string RouteValue(string name) => Segment(RouteData.Values[name] as string);

    /// <summary>Sends the form on, unless it could not be read. What the API finds wrong with it is shown at its fields.</summary>
    /// <param name="fieldOf">The form's name for a field of the API, where they differ.</param>
    protected async Task<bool> TryAsync(Func<Task> send, Func<string, string>? fieldOf = null)
    {
        try
        {
            await (ModelState.IsValid ? send() : Task.CompletedTask);
        }
        catch (ApiException refusal) when (refusal.Errors.Count > 0)
        {
            AddErrors(
                refusal.Errors.SelectMany(
                    each => each.Value,
                    (each, reason) => new FieldError(fieldOf?.Invoke(each.Key) ?? each.Key, reason)
                )
            );
        }
        catch (ApiException refusal)
            when (refusal.Status
                    is HttpStatusCode.BadRequest
                        or HttpStatusCode.Conflict
                        or HttpStatusCode.RequestEntityTooLarge
                        or HttpStatusCode.TooManyRequests
            )
        {
            ModelState.AddModelError("", refusal.Message);
        }

        return ModelState.IsValid;
    }

    /// <returns>Null where the API has no such thing.</returns>
    protected async Task<T?> FindAsync<T>(string path)
        where T : class
    {
        try
        {
            return await Api.GetAsync<T>(path, Aborted);
        }
        catch (ApiException refusal) when (refusal.Status == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>An id for something new. A name that is in use is refused, so that a form that is sent twice makes one thing.</summary>
    protected string NewId<T>(string? name, string fallback, IEnumerable<T> existing, Func<T, (string? Id, string? Name)> read)
    {
        var others = existing.Select(read).ToList();
        if (others.Any(each => string.Equals(each.Name?.Trim(), name?.Trim(), StringComparison.OrdinalIgnoreCase)))
        {
            AddErrors([new("Name", "is in use. If you sent this form twice, the first time worked. Otherwise choose another.")]);
        }

        return Words.NewId(name ?? "", fallback, others.Select(each => each.Id));
    }

    protected void AddErrors(IEnumerable<FieldError> errors)
    {
        foreach (var (name, reason) in errors)
        {
            ModelState.AddModelError(name is "" ? "" : $"Form.{name}", reason);
        }
    }

    /// <summary>Goes on to a page, by default this one, which then says what was done.</summary>
    protected LocalRedirectResult Done(string notice, string? url = null)
    {
        TempData[NoticeKey] = notice;
        return LocalRedirect(url ?? Request.Path);
    }

    /// <summary>For long work. A header needs no script.</summary>
    protected void RefreshSoon() => Response.Headers["Refresh"] = "2";

    /// <summary>A mail or a report, under a policy of its own.</summary>
    protected ContentResult Document(string html)
    {
        Response.Headers.ContentSecurityPolicy = HttpContext.RequestServices.GetRequiredService<PlatformSettings>().DocumentPolicy;
        return Content(html, "text/html; charset=utf-8");
    }
}
