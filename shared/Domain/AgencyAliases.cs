namespace Headroom.Domain;

public static class AgencyAliases
{
    private static readonly string[] Domains =
    [
        "guest.booking.com",
        "m.expediapartnercentral.com",
        "guest.airbnb.com",
        "agoda-messaging.com",
        "guest.trip.com",
        "guest.ctrip.com",
    ];

    /// <summary>Whether mail to this address goes through a travel agency, which may strip its links.</summary>
    public static bool Include(string? address) =>
        Domains.Contains(address?[(address.LastIndexOf('@') + 1)..], StringComparer.OrdinalIgnoreCase);
}
