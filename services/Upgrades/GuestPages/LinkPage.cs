using Headroom.Upgrades.Links;
using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Wording;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Headroom.Upgrades.GuestPages;

/// <summary>A page reached by a mailed token. That token is the only credential, so there is no cookie for another site to ride on.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal abstract class LinkPage(UpgradesDb db) : PrivatePage
{
    public Property Property { get; private set; } = null!;

    /// <summary>As it was before any lock was taken.</summary>
    public Purchaser Purchaser { get; private set; } = null!;

    protected Link Link { get; private set; } = null!;

    protected UpgradesDb Db => db;

    protected CancellationToken Aborted => HttpContext.RequestAborted;

    /// <summary>Whether the link still speaks for the booking.</summary>
    protected bool IsCurrent => !Link.Revoked && Suppression.Hash(Purchaser.Address) == Link.AddressHash;

    /// <summary>This page's own address, which keeps a language that the guest chose.</summary>
    public string Address(params IEnumerable<(string Name, string? Value)> query) =>
        Request.Path
        + QueryString.Create(
            query
                .Append(("lang", Request.Query.ContainsKey("lang") ? Voice.Language : null))
                .Where(each => each.Item2 is not null)
                .Select(each => KeyValuePair.Create(each.Item1, each.Item2))
        );

    /// <summary>Runs the handler only for a token that was really sent.</summary>
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        OnPageHandlerExecuting(context);
        var browsers = Request
            .GetTypedHeaders()
            .AcceptLanguage.OrderByDescending(each => each.Quality ?? 1)
            .Select(each => each.Value.Value);
        Voice = Voice.For(PropertyKind.Hotel, [Request.Query["lang"], .. browsers]);
        if (await db.Links.FindAsync([Secret.Hash((string)RouteData.Values["token"]!)], Aborted) is { } link)
        {
            (Link, Property) = (link, await db.Properties.AsNoTracking().SingleAsync(each => each.Id == link.PropertyId, Aborted));
            await ReadPurchaserAsync();
            Voice = Property.VoiceFor([
                Request.Query["lang"],
                .. string.IsNullOrWhiteSpace(Purchaser.Guest.Language) ? browsers : [Purchaser.Guest.Language],
            ]);
            if (Admits())
            {
                await next();
                return;
            }
        }

        context.Result = new ViewResult
        {
            ViewName = "/GuestPages/Unknown.cshtml",
            StatusCode = StatusCodes.Status404NotFound,
            ViewData = new ViewDataDictionary<PrivatePage>(MetadataProvider, ModelState) { Model = this },
        };
    }

    protected abstract bool Admits();

    protected async Task ReadPurchaserAsync() =>
        Purchaser = await db
            .Purchasers.AsNoTracking()
            .SingleAsync(each => each.PropertyId == Link.PropertyId && each.BookingId == Link.BookingId, Aborted);
}
