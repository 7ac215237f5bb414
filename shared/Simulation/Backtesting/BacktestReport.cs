using System.Globalization;
using System.Text.Encodings.Web;
using Fluid;
using Headroom.Charts;
using Headroom.Domain.Offers;
using Headroom.Optimization.Learning;

namespace Headroom.Simulation.Backtesting;

/// <summary>A backtest's result in words, tables and charts.</summary>
public sealed class BacktestReport(BacktestResult result)
{
    private static readonly IFluidTemplate Template = new FluidParser().Parse(
        new StreamReader(typeof(BacktestReport).Assembly.GetManifestResourceStream("Report.html.liquid")!).ReadToEnd()
    );

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public string Scope =>
        string.Create(
            Invariant,
            $"{result.Arrivals:N0} stays arriving {result.From:O} to {result.To:O}, worth {result.Currency} {result.RoomRevenue:N0} in rooms."
        );

    public string Guests =>
        string.Create(
            Invariant,
            $"Guest response is simulated, not measured: {result.Guests.ClickShare:0%} click a mail, {result.Guests.ZeroShare:0%} would pay nothing, "
                + $"and {result.Guests.DeskShare:0%} are asked at the desk. Each figure is the mean of {result.Seeds} draws of such guests."
        );

    public string Verdict =>
        string.Create(Invariant, $"Headroom nets {result.Currency} {Net(StrategyNames.Headroom):N0}: ")
        + $"{Against(StrategyNames.FixedFee)} the best fixed-fee mail, and {Against(StrategyNames.FixedFeeChoice)} the best one with a choice of classes.";

    /// <summary>The first row holds the headings.</summary>
    public IReadOnlyList<string[]> Strategies =>
        [
            ["Strategy", "Fees", "Displaced", "Net gain", "95% interval", "Mails", "Upgrades"],
            .. result.Strategies.Select(each =>
                new[]
                {
                    each.Key,
                    Whole(each.Value.Fees),
                    Whole(each.Value.Displaced),
                    Whole(each.Value.NetGain),
                    $"± {Whole(each.Value.Intervals.NetGain.High - each.Value.Intervals.NetGain.Mean)}",
                    Whole(each.Value.Mails),
                    Whole(each.Value.Upgrades),
                }
            ),
        ];

    /// <inheritdoc cref="Strategies"/>
    public IReadOnlyList<string[]> Forecasts =>
        [
            ["Days ahead", "Headroom", "Additive pickup", "Same day last year", "In the 90% band", "If Poisson"],
            .. result.ForecastErrors.Select(each =>
                new[]
                {
                    Whole(each.DaysAhead),
                    each.Headroom.ToString("0.00", Invariant),
                    each.AdditivePickup.ToString("0.00", Invariant),
                    each.LastYear?.ToString("0.00", Invariant) ?? "no such year",
                    each.Within90.ToString("0%", Invariant),
                    each.PoissonWithin90.ToString("0%", Invariant),
                }
            ),
        ];

    /// <summary>One page that loads nothing else.</summary>
    public string ToHtml() =>
        Template.Render(
            new TemplateContext()
                .SetValue("property", result.Property)
                .SetValue("currency", result.Currency)
                .SetValue("scope", Scope)
                .SetValue("guests", Guests)
                .SetValue("verdict", Verdict)
                .SetValue("strategies", Strategies)
                .SetValue("forecasts", Forecasts)
                .SetValue("fixed_fee", Describe(StrategyNames.FixedFee))
                .SetValue("fixed_fee_choice", Describe(StrategyNames.FixedFeeChoice))
                .SetValue("answers", Whole(result.Learned.Guests))
                .SetValue(
                    "clicks",
                    string.Create(Invariant, $"{result.Assumed.ClickShare:0%} at first and {result.Learned.ClickShare:0%} at the end")
                )
                .SetValue("chart_styles", Chart.Styles)
                .SetValue("gain_chart", GainChart().ToHtml())
                .SetValue("month_chart", MonthChart().ToHtml())
                .SetValue("learning_chart", LearningChart().ToHtml()),
            HtmlEncoder.Default
        );

    private static string Whole(decimal number) => number.ToString("N0", Invariant);

    private static Ink InkOf(string strategy) =>
        strategy switch
        {
            StrategyNames.Headroom => Ink.Main,
            StrategyNames.FixedFee => Ink.Second,
            StrategyNames.FixedFeeChoice => Ink.Third,
            _ => Ink.Quiet,
        };

    private decimal Net(string strategy) => result.Strategies[strategy].NetGain;

    /// <summary>A ratio means nothing unless both gained.</summary>
    private string Against(string rival) =>
        (Net(StrategyNames.Headroom), Net(rival)) switch
        {
            ( > 0 and var ours, > 0 and var theirs) => string.Create(Invariant, $"{ours / theirs:0.00} times"),
            var (ours, theirs) => $"{result.Currency} {Whole(Math.Abs(ours - theirs))} {(ours < theirs ? "less" : "more")} than",
        };

    private string Describe(string strategy)
    {
        var settings = result.Strategies[strategy].Settings!;
        return string.Create(
            Invariant,
            $"{settings.FeeShare:0%} of the gap, mailed {string.Join(" and ", settings.SendDays)} days before arrival"
        );
    }

    private BarChart GainChart() =>
        new(
            "Net gain",
            [
                .. from each in result.Strategies
                where each.Key != StrategyNames.None
                let gain = each.Value.Intervals.NetGain
                select new Bar(
                    each.Key,
                    (double)gain.Mean,
                    $"{result.Currency} {Whole(gain.Mean)}",
                    InkOf(each.Key),
                    ((double)gain.Low, (double)gain.High)
                ),
            ]
        );

    private PlotChart MonthChart()
    {
        var months = result.Strategies[StrategyNames.Headroom].Months;
        return new PlotChart(
            "Net gain by month of arrival",
            [.. months.Select(each => each.Month.ToString("MMM yy", Invariant))],
            [
                .. from name in new[] { StrategyNames.Headroom, StrategyNames.FixedFeeChoice, StrategyNames.FixedFee }
                let gains = result.Strategies[name].Months.Select(each => (double?)each.NetGain)
                select new Series(name, [.. gains], InkOf(name), name == StrategyNames.Headroom ? Stroke.Columns : Stroke.Line),
            ]
        );
    }

    private PlotChart LearningChart()
    {
        var shares = Enumerable.Range(0, AcceptanceCurve.Steps + 1).Select(step => (double)step / AcceptanceCurve.Steps).ToList();
        return new PlotChart(
            "Per cent of guests who accept, by fee",
            shares.ConvertAll(share => share.ToString("0%", Invariant)),
            [
                new("Assumed at first", Points(result.Assumed), Ink.Quiet, Stroke.Dashes),
                new("Learned", Points(result.Learned)),
                new(
                    "The simulated guests",
                    shares.ConvertAll(share => (double?)(100 * result.Guests.Acceptance(share))),
                    Ink.Second,
                    Stroke.Dashes
                ),
            ],
            "Fee, as a share of the retail gap"
        );

        static double?[] Points(GuestResponse guests) => [.. guests.Acceptance.Select(share => 100 * share)];
    }
}
