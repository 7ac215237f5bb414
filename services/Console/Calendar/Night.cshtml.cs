using System.Net;
using Headroom.Charts;

namespace Headroom.WebConsole.Calendar;

internal sealed class NightForm
{
    public DateOnly To { get; set; }

    public int? Capacity { get; set; }

    public decimal? Price { get; set; }

    public double? DemandFactor { get; set; }
}

[Needs(Scope.Reports)]
internal sealed class NightModel : PropertyPage
{
    [BindProperty]
    public NightForm Form { get; set; } = new();

    /// <summary>Null at a hotel.</summary>
    [BindProperty(SupportsGet = true)]
    public string? Flight { get; set; }

    public NightCell Cell { get; private set; } = null!;

    public BookingCurve Curve { get; private set; } = null!;

    /// <summary>Null for the lowest class, and beyond the campaigns' reach.</summary>
    public OfferMap? Map { get; private set; }

    public PlotChart CurveChart =>
        new(
            Kind.Say("Bookings by days before the night"),
            [.. Curve.Points.Select(point => $"{point.DaysBefore}")],
            [
                .. new Series[]
                {
                    new(Kind.Say("Rooms"), [.. Curve.Points.Select(_ => (double?)Cell.Stock.Capacity)], Ink.Second, Stroke.Dashes),
                    new("Last year", [.. Curve.Points.Select(point => (double?)point.LastYear)], Ink.Quiet),
                    new("Booked", [.. Curve.Points.Select(point => (double?)point.Booked)]),
                    new("Forecast", [.. Curve.Points.Select(point => point.Forecast)], Stroke: Stroke.Dashes),
                }.Where(series => series.Values.Any(value => value is not null)),
            ],
            Kind.Say("Days before the night")
        );

    public string Headline
    {
        get
        {
            var below = Words.Class(Property.Classes.ElementAtOrDefault(Property.RankOf(Cell.Stock.Code) + 1)?.Code);
            return Cell.Fee switch
            {
                null => Kind.Say("This is the lowest class, so nobody is moved up into it."),
                { State: FeeState.Offered, Fee: { } fee } => Kind.Say(
                    $"A guest in {below} is asked {Words.Money(fee)} to move up for this night."
                ),
                { State: FeeState.WorthKeeping } => Kind.Say(
                    "Offers are off: the rooms are worth more than any fee that a guest would pay."
                ),
                { State: FeeState.Full } => Kind.Say(
                    "Offers are off: no room is free, or those that are empty are owed to an oversold class."
                ),
                { State: FeeState.RuledOut } => Kind.Say(
                    $"Offers from {below} are off: the campaign's paths or fee limits allow none, or this class costs no more."
                ),
                { State: FeeState.Closed } => "Offers are off: the flight is past its cut-off, cancelled, or not scheduled.",
                { State: FeeState.NotValued } => Kind.Say("This night has no current price yet. It usually takes a few seconds."),
                _ => Kind.Say("No running campaign reaches this night."),
            };
        }
    }

    public async Task OnGetAsync(DateOnly date, string code)
    {
        await ReadAsync(date, code);
        Form = new()
        {
            To = date,
            Capacity = Curve.Calendar.Capacity,
            Price = Curve.Calendar.Price,
            DemandFactor = Curve.Calendar.DemandFactor,
        };
    }

    public async Task<IActionResult> OnPostAsync(DateOnly date, string code)
    {
        var entry = new CalendarEntry(date, Form.To, Form.Capacity, Form.Price, Form.DemandFactor, Flight);
        if (await TryAsync(() => Api.PutAsync($"{P}/classes/{Segment(code)}/calendar", entry, Aborted)))
        {
            return Done("Saved. Forecasts and fees follow within seconds.", Request.Path + Request.QueryString);
        }

        await ReadAsync(date, code);
        return Page();
    }

    private async Task ReadAsync(DateOnly date, string code)
    {
        var night = $"/classes/{Segment(code)}/nights/{date:O}";
        Curve = await GetAsync<BookingCurve>($"{night}/curve{Query(("flight", Flight))}");
        Cell = await NightCell.ReadAsync(Api, P, Query(("from", date), ("to", date), ("flight", Flight)), Aborted) is [var cells]
            ? cells[Property.RankOf(code)]
            : throw new ApiException(HttpStatusCode.NotFound, "There is no such flight.");
        Map = await FindAsync<OfferMap>($"{P}{night}/map{Query(("flight", Flight))}");
    }
}
