using System.Diagnostics.Metrics;
using Headroom.ApiTypes;

namespace Headroom.ServiceDefaults.Operations;

/// <summary>A figure that shows whether a service is well. The operations page and the metrics both read it, so they cannot disagree.</summary>
public sealed class Vital
{
    private readonly Gauge<double> gauge;
    private readonly double normal;

    private Vital(string name, string? unit, string meaning, double normal) =>
        (gauge, this.normal) = (Telemetry.Meter.CreateGauge<double>($"headroom.{name}", unit, meaning), normal);

    /// <summary>Of things that should not be there at all.</summary>
    public static Vital Count(string name, string meaning) => new(name, null, meaning, 0);

    public static Vital Age(string name, string meaning, TimeSpan normal) => new(name, "s", meaning, normal.TotalSeconds);

    public Reading At(int count) => new(this, count);

    /// <param name="age">Null where nothing waits.</param>
    public Reading At(TimeSpan? age) => new(this, Math.Max(0, Math.Round(age?.TotalSeconds ?? 0, 1)));

    public sealed record Reading(Vital Of, double Value)
    {
        internal VitalView Record(string service)
        {
            Of.gauge.Record(Value, Telemetry.Tag("service", service));
            return new VitalView(Of.gauge.Name, Of.gauge.Description!, Value, Of.gauge.Unit, Value <= Of.normal);
        }
    }
}

/// <summary>What a service knows of its own tables: how they stand, and what in them is no longer needed.</summary>
/// <remarks>Every replica does both, so neither may mind being repeated.</remarks>
public interface IUpkeep
{
    Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation);

    Task PruneAsync(CancellationToken cancellation);
}
