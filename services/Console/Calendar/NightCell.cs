namespace Headroom.WebConsole.Calendar;

/// <summary>One class on one night, put together from what Demand and Upgrades each know.</summary>
/// <param name="Fee">Null for the lowest class, which nobody moves up to.</param>
internal sealed record NightCell(DateOnly Date, ClassStock Stock, ClassForecastView Forecast, ClassFee? Fee)
{
    public double FinalBookings => (Stock.Booked * (1 - Forecast.CancelShare)) + Forecast.Demand;

    public string Free => Stock.Available < 0 ? $"{-Stock.Available} oversold" : $"{Stock.Available} free";

    public string Outlook =>
        Math.Round(Stock.Capacity - FinalBookings) is > 0 and var left ? $"{left:0} forecast to stay empty" : "Forecast to fill";

    /// <returns>For each night, its classes, best first.</returns>
    public static async Task<List<List<NightCell>>> ReadAsync(
        ApiClient api,
        string property,
        DateOnly from,
        DateOnly to,
        CancellationToken cancellation
    )
    {
        var range = ConsolePage.Query(("from", from), ("to", to));
        var stock = api.GetAsync<InventoryView>($"{property}/inventory{range}", cancellation);
        var forecast = api.GetAsync<ForecastView>($"{property}/forecast{range}", cancellation);
        var fees = api.GetAsync<FeesView>($"{property}/fees{range}", cancellation);
        return
        [
            .. from night in (await stock).Nights.Zip((await forecast).Nights, (await fees).Nights)
            select night
                .First.Classes.Zip(night.Second.Classes, (held, expected) =>
                    new NightCell(night.First.Date, held, expected, night.Third.Classes.FirstOrDefault(fee => fee.Code == held.Code))
                )
                .ToList(),
        ];
    }
}
