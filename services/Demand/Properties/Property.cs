using Headroom.Demand.Forecasts;

namespace Headroom.Demand.Properties;

internal sealed class Property
{
    public required string Id { get; init; }

    public required PropertySetup Setup { get; set; }

    public long Version { get; set; }

    public long InventoryVersion { get; set; }

    public ForecastSchedule Forecast { get; init; } = new();

    public LocalCalendar Calendar => new(Setup.TimeZone);

    public PropertyChanged ToMessage() =>
        new(
            Id,
            Version,
            Setup.Name,
            Setup.TimeZone,
            Setup.Currency,
            Setup.Selling,
            Setup.CheckIn,
            [.. Setup.Classes.Select(each => new ClassName(each.Code, each.Name ?? each.Code, each.Description, each.Translations))]
        );
}
