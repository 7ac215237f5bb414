using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Upgrades.Pages.Guest;

/// <summary>The guest's page. Opening it only quotes; buying and declining take a posted form.</summary>
internal sealed class OfferModel(UpgradesDb db, Quoter quoter, Checkout checkout, PlatformClock clock) : LinkPage(db)
{
    public Purchaser Purchaser { get; private set; } = null!;

    public Purchase? LastPurchase { get; private set; }

    public IReadOnlyList<Quote> Quotes { get; private set; } = [];

    /// <summary>The guest pressed a button whose quote no longer stood.</summary>
    [BindProperty(SupportsGet = true)]
    public bool Lapsed { get; set; }

    public TimeSpan QuotesLast => Quotes.Min(quote => quote.ExpiresAt) - clock.Now;

    /// <summary>Mail scanners ask this way. Without a handler of its own it would run <see cref="OnGetAsync"/> and make a quote.</summary>
    public IActionResult OnHead() => StatusCode(StatusCodes.Status200OK);

    public async Task<IActionResult> OnGetAsync()
    {
        // The purchase is read first: if it shows as confirmed, the purchaser read after it shows the upgrade too.
        LastPurchase = await Purchases().OrderByDescending(each => each.Id).FirstOrDefaultAsync(Aborted);
        if (await AddresseeAsync() is not { } purchaser)
        {
            return UnknownLink();
        }

        Purchaser = purchaser;
        if (Link.OpenedAt is null)
        {
            Link.OpenedAt = clock.Now;
            await Db.SaveChangesAsync(Aborted);
        }

        if (!purchaser.Declined && LastPurchase?.State != PurchaseState.Pending)
        {
            Quotes = await quoter.QuoteAsync(Property, purchaser, Channel.Link, Aborted);
        }

        return Page();
    }

    public async Task<IActionResult> OnPostAsync(string? quote)
    {
        if (await AddresseeAsync() is null)
        {
            return UnknownLink();
        }

        var (purchase, _) = await checkout.BuyAsync(Link.PropertyId, Link.BookingId, quote ?? "", Aborted);
        if (purchase is null)
        {
            return BackToPage("?lapsed=true");
        }

        // Demand usually answers in milliseconds, which spares the guest a waiting page.
        await CatchUp.ReadAsync(
            () => Purchases().AnyAsync(each => each.State == PurchaseState.Pending, Aborted), pending => !pending, Aborted);
        return BackToPage();
    }

    public async Task<IActionResult> OnPostDeclineAsync()
    {
        await using var transaction = await Db.LockAsync(Link.PropertyId, Aborted);
        if (await AddresseeAsync() is { CanUpgrade: true } purchaser)
        {
            (purchaser.Declined, purchaser.List) = (true, PurchaserList.Waiting);
            await Db.SweepSoonAsync(Link.PropertyId, Aborted);
            await Db.CommitAsync(Aborted);
        }

        return BackToPage();
    }

    private IQueryable<Purchase> Purchases() =>
        Db.Purchases.AsNoTracking().Where(each => each.PropertyId == Link.PropertyId && each.BookingId == Link.BookingId);

    private async Task<Purchaser?> AddresseeAsync() =>
        await Db.Purchasers.FindAsync([Link.PropertyId, Link.BookingId], Aborted) is { } purchaser
        && Suppression.Hash(purchaser.Guest.Email ?? "") == Link.AddressHash
            ? purchaser
            : null;

    private LocalRedirectResult BackToPage(string query = "") => LocalRedirect($"/u/{RouteData.Values["token"]}{query}");
}
