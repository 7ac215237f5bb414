using Headroom.Upgrades.Links;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Requests;
using Headroom.Upgrades.Timelines;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Upgrades.GuestPages;

internal enum Mishap
{
    PriceLapsed,
    BidOutOfRange,
}

/// <summary>One better class on the page: to buy, to ask for, or both.</summary>
internal sealed record Choice(OfferModel Page, string Class, Quote? Quote, RequestOption? Option);

/// <summary>The guest's page. Opening it only quotes; buying, asking and declining take a posted form.</summary>
internal sealed class OfferModel(UpgradesDb db, Quoter quoter, Checkout checkout, RequestBook requests, PlatformClock clock) : LinkPage(db)
{
    public Purchase? LastPurchase { get; private set; }

    public GuestRequest? OpenRequest { get; private set; }

    /// <summary>Nearest class first.</summary>
    public IReadOnlyList<Choice> Choices { get; private set; } = [];

    public TimeSpan? QuotesLast { get; private set; }

    public Itinerary Itinerary { get; private set; } = null!;

    /// <summary>In the time of the hotel, or of the first airport.</summary>
    public DateTime DecideBy { get; private set; }

    /// <summary>Why the form that the guest just sent did nothing.</summary>
    [BindProperty(SupportsGet = true)]
    public Mishap? Mishap { get; set; }

    public Room RoomOf(string code) => Property.RoomOf(code, Voice.Language);

    /// <summary>Mail scanners ask this way. Without a handler of its own it would run <see cref="OnGetAsync"/> and make a quote.</summary>
    public IActionResult OnHead() => StatusCode(StatusCodes.Status200OK);

    public async Task OnGetAsync()
    {
        // Each is read before what it leads to, so that the page never shows a step as done and its result as missing.
        OpenRequest = await Db.Requests.AsNoTracking().UndecidedAsync(Link.PropertyId, Link.BookingId, Aborted);
        LastPurchase = await Purchases().OrderByDescending(each => each.Id).FirstOrDefaultAsync(Aborted);
        if (LastPurchase is not null)
        {
            await ReadPurchaserAsync();
        }

        var sheet = await OfferSheet.LoadAsync(Db, Property, [Purchaser], clock.Now, Aborted);
        Itinerary = sheet.ItineraryOf(Purchaser);

        if (LastPurchase?.State == PurchaseState.Pending)
        {
            Response.Headers["Refresh"] = "2";
        }
        else if (Purchaser is { Declined: false, LinkRule: not LinkRule.Revoked })
        {
            await ChooseAsync(sheet);
        }

        DecideBy = Itinerary.Local(
            OpenRequest?.DecideBy ?? (sheet.CampaignFor(Purchaser) is { } campaign ? Itinerary.DecideBy(campaign) : sheet.Now)
        );
        if (!await Scanners.MayBeAskingAsync(Request, Link, Db, sheet.Now))
        {
            await CountAsTheGuestAsync();
        }
    }

    public async Task<IActionResult> OnPostAsync(string? quote)
    {
        await CountAsTheGuestAsync();
        var (purchase, _) = await checkout.BuyAsync(Link.PropertyId, Link.BookingId, quote ?? "", Aborted);

        // Demand usually answers in milliseconds, which spares the guest a waiting page.
        await CatchUp.ReadAsync(
            () => Purchases().AnyAsync(each => each.State == PurchaseState.Pending, Aborted),
            pending => !pending,
            Aborted
        );
        return BackToPage(purchase is null ? GuestPages.Mishap.PriceLapsed : null);
    }

    public async Task<IActionResult> OnPostRequestAsync(string? room, decimal? total)
    {
        await CountAsTheGuestAsync();
        return BackToPage(
            (await requests.LeaveAsync(Link.PropertyId, Link.BookingId, room ?? "", total ?? 0, Aborted)).Fault switch
            {
                RequestFault.OutOfRange => GuestPages.Mishap.BidOutOfRange,
                RequestFault.NotOffered => GuestPages.Mishap.PriceLapsed,
                _ => null,
            }
        );
    }

    public async Task<IActionResult> OnPostWithdrawAsync()
    {
        await requests.WithdrawAsync(Link.PropertyId, Link.BookingId, Aborted);
        return BackToPage();
    }

    public async Task<IActionResult> OnPostDeclineAsync()
    {
        await CountAsTheGuestAsync();
        await requests.WithdrawAsync(Link.PropertyId, Link.BookingId, Aborted);
        await using var transaction = await Db.LockAsync(Link.PropertyId, Aborted);
        if (await Db.Purchasers.FindAsync([Link.PropertyId, Link.BookingId], Aborted) is { CanUpgrade: true, Declined: false } purchaser)
        {
            purchaser.Declined = true;
            Db.Add(Note.Of(purchaser, clock.Now, Happening.Declined));
            await Db.DropLinkAsync(purchaser, Aborted);
            await Db.CommitAsync(Aborted);
        }

        return BackToPage();
    }

    protected override bool Admits() => IsCurrent;

    private async Task CountAsTheGuestAsync()
    {
        Link.OpenedAt ??= clock.Now;
        await Db.SaveChangesAsync(Aborted);
        await quoter.NoteSeenAsync(Purchaser, Property.Calendar.DateAt(clock.Now), clock.Now, Aborted);
    }

    private async Task ChooseAsync(OfferSheet sheet)
    {
        var quotes = await quoter.QuoteAsync(sheet, Purchaser, SalesChannel.Link, Aborted);
        var options = OpenRequest is null ? sheet.RequestOptions(Purchaser) : [];
        var shown = quotes.Select(quote => quote.Class).Union(options.Select(option => option.Class)).Take(StayPricer.MaxChoices).ToList();
        Choices =
        [
            .. from each in Property.Details.Classes.Reverse()
            where shown.Contains(each.Code)
            select new Choice(
                this,
                each.Code,
                quotes.FirstOrDefault(quote => quote.Class == each.Code),
                options.FirstOrDefault(option => option.Class == each.Code)
            ),
        ];
        QuotesLast = quotes.Min(quote => (DateTimeOffset?)quote.ExpiresAt) - sheet.Now;
    }

    private IQueryable<Purchase> Purchases() =>
        Db.Purchases.AsNoTracking().Where(each => each.PropertyId == Link.PropertyId && each.BookingId == Link.BookingId);

    private LocalRedirectResult BackToPage(Mishap? mishap = null) => LocalRedirect(Address(("mishap", mishap?.ToString())));
}
