namespace Headroom.WebConsole.Guests;

internal sealed class RefundForm
{
    public decimal? Amount { get; set; }

    public string? Reason { get; set; }
}

[Needs(Scope.Guests)]
internal sealed class BookingModel : PropertyPage
{
    [BindProperty]
    public RefundForm Form { get; set; } = new();

    public TimelineView Timeline { get; private set; } = null!;

    /// <summary>Empty for a caller who may not read the ledger.</summary>
    public List<ChargeView> Charges { get; private set; } = [];

    private string Path => $"{P}/bookings/{RouteValue("bookingId")}";

    public string Tell(TimelineItem item)
    {
        var sale = $"{Words.Class(item.Class)} for {Words.Money(item.Amount ?? 0)}";
        return item.What switch
        {
            Happening.Booked => $"Booked in {Words.Class(item.Class)}",
            Happening.Changed => Kind.Say("The nights or the class changed"),
            Happening.WouldMail => $"A watching campaign would have mailed, and asked {sale}",
            Happening.MailQueued => "An invitation is waiting to go out",
            Happening.MailSent => "Invitation sent",
            Happening.MailDropped => "An invitation was out of date before it could go out",
            Happening.MailRefused => "The mail server refused a mail",
            Happening.LinkOpened => "Opened the link",
            Happening.QuotedByLink => $"Was shown {sale}",
            Happening.QuotedAtDesk => $"Was quoted {sale} at the desk or in an app",
            Happening.Declined => "Declined",
            Happening.Requested => $"Asked for {sale}",
            Happening.RequestWithdrawn => "The request was withdrawn",
            Happening.RequestLapsed => "The request could not be granted",
            Happening.RequestAwarded => $"The request won: {sale}",
            Happening.Accepted => $"Accepted {sale}, which is being confirmed",
            Happening.UpgradeRefused => $"Accepted {sale}, but it was gone or the booking had changed. Nothing was charged",
            Happening.Upgraded => $"Upgraded to {sale}",
            Happening.UpgradeRejected => $"Bought {sale}, which was rejected or no longer fitted. The fee was refunded",
            Happening.ReceiptSent => "Receipt sent",
            Happening.LinkRevoked => "Staff revoked the link",
            Happening.Unsubscribed => "Unsubscribed",
            Happening.CheckedIn => "Checked in",
            Happening.CheckedOut => "Checked out",
            Happening.Cancelled => "Cancelled",
            Happening.NoShow => "Did not show",
            _ => "The personal data was erased",
        };
    }

    public Task<IActionResult> OnPostResendAsync() =>
        ActAsync(() => Api.PostAsync($"{Path}/link", null, Aborted), "A new link is on its way.");

    public Task<IActionResult> OnPostRevokeAsync() =>
        ActAsync(() => Api.DeleteAsync($"{Path}/link", Aborted), "The guest's links no longer work.");

    public Task<IActionResult> OnPostWithdrawAsync() =>
        ActAsync(() => Api.DeleteAsync($"{Path}/request", Aborted), "The request is withdrawn.");

    public Task<IActionResult> OnPostSuppressAsync(bool suppressed) =>
        ActAsync(
            () => Api.PutAsync($"{P}/suppressions", new SuppressionChange(Timeline.Purchaser.Guest.Email ?? "", suppressed), Aborted),
            suppressed ? "This address gets no more mail." : "This address may get mail again."
        );

    /// <param name="id">Made with the form, so that sending it twice refunds once.</param>
    public Task<IActionResult> OnPostRefundAsync(Guid upgrade, string id) =>
        ActAsync(
            async () =>
            {
                var refund = await Api.PutAsync<RefundView>(
                    $"{P}/upgrades/{upgrade}/refunds/{Segment(id)}",
                    new Refund(Form.Reason ?? "", Form.Amount),
                    Aborted
                );
                await CatchUp.ReadAsync(ChargesAsync, charges => charges.Sum(each => each.Amount) == refund.Owed, Aborted);
            },
            "The refund is booked. The guest keeps the upgrade."
        );

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Timeline = await Api.GetAsync<TimelineView>($"{Path}/timeline", Aborted);
        Charges = await ChargesAsync();
    }

    private async Task<List<ChargeView>> ChargesAsync() =>
        Caller.May(Scope.Reports) ? await ListAsync<ChargeView>($"/charges?bookingId={RouteValue("bookingId")}") : [];
}
