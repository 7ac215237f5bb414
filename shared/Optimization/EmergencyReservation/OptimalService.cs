using System.Runtime.CompilerServices;

namespace Headroom.Optimization.EmergencyReservation;

/// <summary>
/// The best decision, from four candidates. Values are concave, submodular and diagonally dominant (M♮-concave), so with one more
/// unit waiting the best service stays, grows by one unit of either class, or swaps one unit for the newcomer.
/// </summary>
internal sealed class OptimalService : ServiceRule
{
    private readonly ByClass[] reach;

    /// <summary>A bonus just above rounding error, so that ties go to serving, and then to the period-high class.</summary>
    private readonly double tieBreak;

    public OptimalService(ReserveModel model)
        : base(model)
    {
        tieBreak = 1e-11 * model.MoneyScale;

        // A class is never served out of its minimal reservation, which bounds what it can get from here to the end.
        reach = new ByClass[model.Periods + 1];
        for (var period = model.Periods; period >= 1; period--)
        {
            var minimal = model[period].MinimalReservations;
            reach[period - 1] = reach[period] + ByClass.Of(index => Math.Max(0, model.Capacity - minimal[index]));
        }
    }

    public override ByClass Covered => Model.Charted;

    public override int Candidates => 4;

    public override ByClass Reach(int period) => reach[period - 1];

    protected override ByClass Serve(PeriodTerms terms, BacklogValues values, ByClass backlog, ByClass neighbour)
    {
        var (first, second) = neighbour;
        var best = (Served: neighbour, Score: Score(terms, values, backlog, neighbour));
        if (neighbour.Total < Model.Capacity && first < backlog.First)
        {
            Consider(new(first + 1, second));
        }

        if (neighbour.Total < Model.Capacity && second < backlog.Second)
        {
            Consider(new(first, second + 1));
        }

        if (first > 0 && second < backlog.Second)
        {
            Consider(new(first - 1, second + 1));
        }

        return best.Served;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Consider(ByClass served)
        {
            var score = Score(terms, values, backlog, served);
            if (score > best.Score)
            {
                best = (served, score);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(PeriodTerms terms, BacklogValues values, ByClass backlog, ByClass served) =>
        values.Profit(backlog, served) + tieBreak * (served.Total + served[terms.High]);
}
