using Headroom.Upgrades.Links;
using Headroom.Upgrades.Properties;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Headroom.Upgrades.Pages.Guest;

/// <summary>
/// A page reached by a mailed token. That token is the only credential, so there is no cookie for another site to ride on.
/// </summary>
[IgnoreAntiforgeryToken]
internal abstract class LinkPage(UpgradesDb db) : PrivatePage
{
    public Property Property { get; private set; } = null!;

    protected Link Link { get; private set; } = null!;

    protected UpgradesDb Db => db;

    protected CancellationToken Aborted => HttpContext.RequestAborted;

    /// <summary>Runs the handler only for a token that was really sent.</summary>
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        OnPageHandlerExecuting(context);
        if (await db.Links.FindAsync([Secret.Hash((string)RouteData.Values["token"]!)], Aborted) is not { } link)
        {
            context.Result = UnknownLink();
            return;
        }

        (Link, Property) = (link, await db.Properties.AsNoTracking().SingleAsync(each => each.Id == link.PropertyId, Aborted));
        ViewData["Brand"] = Property.Details.Name;
        await next();
    }

    protected static ViewResult UnknownLink() =>
        new() { ViewName = "/Pages/Guest/Unknown.cshtml", StatusCode = StatusCodes.Status404NotFound };
}
