namespace Headroom.WebConsole.Calendar;

/// <summary>One class on one night or flight, put together from what Demand and Upgrades each know.</summary>
/// <param name="Fee">Null for the lowest class, which nobody moves up to.</param>
internal sealed record NightCell(NightStock Night, ClassStock Stock, ClassForecastView Forecast, ClassFee? Fee)
{
    public DateOnly Date => Night.Date;

    public double FinalBookings => (Stock.Booked * (1 - Forecast.CancelShare)) + Forecast.Demand;

    public string Free => Stock.Available < 0 ? $"{-Stock.Available} oversold" : $"{Stock.Available} free";

    public string Outlook =>
        Math.Round(Stock.Capacity - FinalBookings) is > 0 and var left ? $"{left:0} forecast to stay empty" : "Forecast to fill";

    /// <summary>Empty for a night.</summary>
    public string Flight =>
        Night switch
        {
            { Flight: null } => "",
            { Schedule: null } => $"{Night.Flight}, not scheduled",
            { Schedule: var flight } =>
                $"{Night.Flight} {flight.From}–{flight.To} {(flight.Cancelled ? "cancelled" : $"{flight.DepartsAt:HH:mm}")}",
        };

    /// <returns>For each night or flight, its classes, best first.</returns>
    public static async Task<List<List<NightCell>>> ReadAsync(
        ApiClient api,
        string property,
        QueryString range,
        CancellationToken cancellation
    )
    {
        var stock = api.GetAsync<InventoryView>($"{property}/inventory{range}", cancellation);
        var forecasts = api.GetAsync<ForecastView>($"{property}/forecast{range}", cancellation);
        var fees = (await api.GetAsync<FeesView>($"{property}/fees{range}", cancellation)).Nights.ToDictionary(
            night => night.Slot(),
            night => night.Classes
        );
        return
        [
            .. from night in (await stock).Nights
            join forecast in (await forecasts).Nights on night.Slot() equals forecast.Slot()
            orderby night.Date, night.Schedule?.DepartsAt
            select night
                .Classes.Zip(forecast.Classes, (held, expected) =>
                    new NightCell(night, held, expected, fees.GetValueOrDefault(night.Slot())?.FirstOrDefault(fee => fee.Code == held.Code))
                )
                .ToList(),
        ];
    }

    public string PathTo(string code) => $"calendar/{Date:O}/{code}{ConsolePage.Query(("flight", Night.Flight))}";
}
