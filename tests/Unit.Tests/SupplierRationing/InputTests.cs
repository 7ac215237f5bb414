using Headroom.Optimization;
using Headroom.Optimization.SupplierRationing;

namespace Headroom.Unit.Tests.SupplierRationing;

public sealed class InputTests
{
    private static readonly SupplyProblem Good = Instances.Study((4, 8), (1, 1), (1, 1), (8, 12), (4, 8));
    private static readonly SupplyProblem Limited = Good with { Patience = Patience.Limited };
    private static readonly Supplier Supplier = Good.Suppliers[0];
    private static readonly CustomerClass Low = Good.Classes[0];
    private static readonly CustomerClass High = Good.Classes[1];
    private static readonly DemandRegime Steady = new() { DemandFactors = [1, 1], Transitions = [1] };

    [Fact]
    public void Missing_and_impossible_values_are_refused()
    {
        Refused("periods", Good with { Periods = 0 });
        Refused("patience", Good with { Patience = (Patience)7 });
        Refused("suppliers", Good with { Suppliers = null! });
        Refused("suppliers[1]", Good with { Suppliers = [Supplier, null!] });
        Refused("suppliers[0].capacity", Good with { Suppliers = [Supplier with { Capacity = -1 }] });
        Refused("suppliers[0].usageCost", Good with { Suppliers = [Supplier with { UsageCost = double.NaN }] });
        Refused("suppliers[0].additions[0].period", Good with { Suppliers = [Supplier with { Additions = [new(21, 1)] }] });
        Refused("classes", Good with { Classes = [] });
        Refused("classes[0].profile", Good with { Classes = [Low with { Profile = [0, 0] }] });
        Refused("classes[0].valuation", Good with { Classes = [Low with { Valuation = 7 }] });
        Refused("initialRegime", Good with { InitialRegime = 1 });
        Refused("regimes[0].transitions", Good with { Regimes = [Steady with { Transitions = [0.9] }] });
        Refused("regimes[0].demandFactors", Good with { Regimes = [Steady with { DemandFactors = [1] }] });
        Refused("heuristicSeasons", Good with { HeuristicSeasons = 1 });
    }

    [Fact]
    public void Broken_assumptions_are_refused()
    {
        Refused("classes[1].price", Good with { Classes = [High, Low] });
        Refused("classes", Good with { Classes = [Low with { Profile = [1, 3] }, High] });
        Refused("regimes[0].demandFactors", Good with { Regimes = [Steady with { DemandFactors = [2, 1] }] });
        Refused("classes[1].dropsTo", Good with { Classes = [Low, High with { DropsTo = 0 }] });
        Refused("classes[0].dropsTo", Limited with { Classes = [Low with { DropsTo = 1 }, High] });
        Refused("classes[1].leaves", Limited with { Classes = [Low with { DropsTo = 0 }, High with { Leaves = true }] });
        Refused("suppliers[1].additions", Good with { Suppliers = [Supplier, Supplier with { Quality = 2, Additions = [new(2, 1)] }] });
    }

    [Fact]
    public void Problems_that_are_too_large_are_refused()
    {
        var full = Supplier with { Capacity = SupplyLimits.Units };

        Refused("suppliers", Good with { Suppliers = [full, Supplier] });
        Refused("periods", Good with { Periods = SupplyLimits.Periods, Suppliers = [full] });
        Refused("periods", Good with { Periods = SupplyLimits.Periods, Classes = [.. Enumerable.Repeat(Low with { Arrival = 0 }, 11)] });
        Refused("heuristicSeasons", Good with { HeuristicSeasons = int.MaxValue });
    }

    [Fact]
    public void With_no_stock_everyone_waits_to_the_end()
    {
        var problem = Good with { Suppliers = [Supplier with { Capacity = 0 }], HeuristicSeasons = null };
        var plan = problem.Solve();

        Assert.Equal(PlainRecursion.Optimum(problem), plan.ExpectedProfit, 1e-8);
        Assert.Empty(plan.Draws);
        Assert.Equal([0, 0], plan.Heuristic!.BookingLimits);
    }

    private static void Refused(string field, SupplyProblem problem)
    {
        Assert.Equal(field, Assert.Throws<ModelInputException>(() => problem.Solve()).Field);
        Assert.Equal(field, Assert.Throws<ModelInputException>(() => problem.Policy()).Field);
    }
}
