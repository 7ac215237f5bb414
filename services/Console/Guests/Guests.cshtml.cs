namespace Headroom.WebConsole.Guests;

[Needs(Scope.Guests)]
internal sealed class GuestsModel : PropertyPage
{
    public const string Requests = "requests";

    public static readonly (string List, string Title, string Meaning)[] Lists =
    [
        ("linked", "Live link", "These guests hold a link that shows an offer now."),
        ("waiting", "Waiting", "These guests could be upgraded, and hold no live link. Whoever has waited longest is first."),
        ("premium", "Upgraded or best class", "These guests bought an upgrade, or booked the best class."),
        (
            Requests,
            "Standby and bids",
            "These guests have asked for a better room. Each request is granted once it beats what the room is worth to keep."
        ),
    ];

    private const int PageSize = 50;

    /// <summary>Null during a search, which covers all lists.</summary>
    public string? List { get; private set; }

    public string? Search { get; private set; }

    public Page<PurchaserView> Guests { get; private set; } = new([], null);

    public Page<RequestView> OpenRequests { get; private set; } = new([], null);

    public async Task OnGetAsync(string? list, string? search, string? cursor)
    {
        Search = string.IsNullOrWhiteSpace(search) ? null : search;
        List =
            Search is not null ? null
            : Lists.Any(each => each.List == list) ? list
            : Lists[0].List;
        var paging = Query(("limit", PageSize), ("cursor", cursor));
        if (List == Requests)
        {
            OpenRequests = await GetAsync<Page<RequestView>>($"/requests{paging}");
        }
        else
        {
            Guests = await GetAsync<Page<PurchaserView>>($"/purchasers{paging + Query(("list", List), ("search", Search))}");
        }
    }
}
