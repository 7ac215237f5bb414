namespace Headroom.Histories;

/// <summary>What a file can say of a booking, and what exports call it. Names match whatever their case, spaces and signs.</summary>
public static class Fields
{
    public const string Id = "booking_id",
        Arrival = "arrival",
        Departure = "departure",
        Nights = "nights",
        Class = "class",
        Flight = "flight";
    public const string Rate = "rate",
        Total = "total",
        Currency = "currency",
        Status = "status",
        Version = "version",
        Rooms = "rooms";
    public const string BookedOn = "booked_on",
        CancelledOn = "cancelled_on",
        Guests = "guests",
        Segment = "segment",
        RateCode = "rate_code";
    public const string Channel = "channel",
        Group = "group",
        Email = "email",
        Phone = "phone",
        Name = "name",
        FirstName = "first_name";
    public const string LastName = "last_name",
        Language = "language",
        Consent = "marketing_consent",
        LoyaltyTier = "loyalty_tier";

    private static readonly OrderedDictionary<string, string[]> OtherNames = new()
    {
        [Id] =
        [
            "book number",
            "booking number",
            "reservation number",
            "reservation id",
            "confirmation no",
            "confirmation number",
            "pnr",
            "id",
        ],
        [Arrival] = ["check in", "check in date", "arrival date", "flight date"],
        [Departure] = ["check out", "check out date", "departure date"],
        [Nights] = ["number of nights", "duration nights", "count nights"],
        [Flight] = ["flights", "flight number"],
        [Class] =
        [
            "requested category",
            "unit type",
            "room type",
            "room category",
            "room category label",
            "booked room category label",
            "cabin",
        ],
        [Rate] = ["average rate nightly", "effective rate amount", "nightly rate", "rate per night", "rate amount", "adr", "fare"],
        [Total] = ["accommodation total", "total price", "room revenue"],
        [Currency] = ["currency code"],
        [Status] = ["short resv status", "resv status", "reservation status"],
        [BookedOn] = ["booking date", "reservation date", "created", "created on", "insert date"],
        [CancelledOn] = ["cancellation date", "cancelation date", "canceled on"],
        [Rooms] = ["no of rooms", "number of rooms"],
        [Guests] = ["people", "persons", "person count", "passengers", "adults"],
        [Segment] = ["market code", "market segment"],
        [RateCode] = ["rate plan"],
        [Channel] = ["source"],
        [Group] = ["group code", "block code"],
        [Name] = ["guest names", "guest name", "full name", "passenger name"],
        [FirstName] = ["given name"],
        [LastName] = ["surname"],
        [Email] = ["email address", "guest email"],
        [Phone] = ["phone number", "telephone", "mobile"],
        [Language] = [],
        [Consent] = ["send marketing emails", "consent"],
        [LoyaltyTier] = ["membership level", "loyalty level"],
        [Version] = [],
    };

    /// <summary>Each is known by some of its headers, and has others that would mean something else in another file.</summary>
    private static readonly (string Name, string[] Marks, (string Field, string? Header)[] Own)[] Shapes =
    [
        ("Booking.com", ["book number", "check in", "price"], [(Total, "price")]),
        ("Cloudbeds", ["reservation number", "check in date", "accommodation total"], []),
        (
            "Mews",
            ["number", "arrival", "requested category"],
            [(Id, "number"), (CancelledOn, "canceled"), (Rate, "average rate nightly"), (RateCode, "rate")]
        ),
        ("OPERA", ["confirmation no", "arrival", "effective rate amount"], []),
    ];

    public static IReadOnlyList<string> All { get; } = [.. OtherNames.Keys];

    internal static string Loosely(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <returns>The export that these headers are of, and each field's place among them.</returns>
    internal static (string? Shape, Dictionary<string, int> Places) Find(IEnumerable<string> header, FileLayout layout)
    {
        var names = header.Select(Loosely).ToList();
        var shape = Array.Find(Shapes, each => each.Marks.All(mark => names.Contains(Loosely(mark))));
        var places = new Dictionary<string, int>();
        foreach (var (field, others) in OtherNames)
        {
            var own = layout.Columns.GetValueOrDefault(field) ?? Array.Find(shape.Own ?? [], each => each.Field == field).Header;
            string[] candidates = own is null ? [field, .. others] : [own];
            if (
                candidates.Select(name => name is "" ? -1 : names.IndexOf(Loosely(name))).FirstOrDefault(index => index >= 0, -1)
                is >= 0
                    and var place
            )
            {
                places[field] = place;
            }
        }

        return (shape.Name, places);
    }
}
