namespace Headroom.Optimization.LivePricing;

/// <summary>How many of each event are expected in some time. In one period, those are their chances.</summary>
internal readonly record struct Flows(double PremiumSales, double RegularSales, double Clicks, double PremiumReturns, double RegularReturns)
{
    public Flows Plus(Flows other, double times = 1) =>
        new(
            PremiumSales + (times * other.PremiumSales),
            RegularSales + (times * other.RegularSales),
            Clicks + (times * other.Clicks),
            PremiumReturns + (times * other.PremiumReturns),
            RegularReturns + (times * other.RegularReturns)
        );
}

/// <summary>The stock levels that can still move the value that is wanted, with both ends included.</summary>
internal readonly record struct Window(int LeastPremium, int MostPremium, int LeastOther, int MostOther);
