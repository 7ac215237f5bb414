namespace Headroom.WebConsole.Desk;

/// <summary>The second click: it shows the quote that the sale will be made at.</summary>
[Needs(Scope.Sell)]
internal sealed class SaleModel : PropertyPage
{
    public PurchaserView Guest { get; private set; } = null!;

    public OffersView Offers { get; private set; } = null!;

    public PurchaseView? Purchase { get; private set; }

    /// <summary>The class that was clicked on the list.</summary>
    [BindProperty(SupportsGet = true)]
    public string? Room { get; set; }

    private string Path => $"/bookings/{RouteValue("bookingId")}";

    public async Task<IActionResult> OnGetAsync(Guid? upgrade)
    {
        Guest = (await GetAsync<TimelineView>($"{Path}/timeline")).Purchaser;
        Purchase = upgrade is null ? null : await GetAsync<PurchaseView>($"{Path}/upgrades/{upgrade}");
        switch (Purchase?.State)
        {
            case PurchaseState.Confirmed:
                return Done(
                    $"{Words.Name(Guest)} is upgraded to {Words.Class(Purchase.Class)} for {Words.Money(Purchase.Total)}.",
                    $"{Home}/desk"
                );
            case PurchaseState.Pending:
                RefreshSoon();
                return Page();
            default:
                Offers = await GetAsync<OffersView>($"{Path}/offers");
                return Page();
        }
    }

    public async Task<IActionResult> OnPostAsync(string? quote) =>
        await TryAsync(async () =>
            Purchase = await Api.PostAsync<PurchaseView>($"{P}{Path}/upgrades", new PurchaseRequest(quote ?? ""), Aborted)
        )
            ? LocalRedirect($"{Request.Path}?upgrade={Purchase!.Id}")
            : Done("That price no longer stood, so nothing was sold. This is how things stand now.");
}
