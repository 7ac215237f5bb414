using CsCheck;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Unit.Tests.UpgradePricing;

internal static class Problems
{
    /// <summary>The base instance of Zhang (2018), section 2.6.2.</summary>
    public static UpgradeProblem Base { get; } =
        new()
        {
            Periods = 500,
            Premium = new()
            {
                Capacity = 15,
                Price = 1.5,
                Demand = 10,
            },
            Regular = new()
            {
                Capacity = 20,
                Price = 0.7,
                Demand = 20,
            },
            Links = new()
            {
                Max = 5,
                TriggerLevel = 10,
                Clicks = 5,
            },
            CheckInUpgrades = true,
        };

    /// <summary>Small problems that mix every option. Capacities straddle the widths of vectors.</summary>
    public static Gen<UpgradeProblem> Small { get; } =
        from gap in Gen.Int[5, 100]
        from premium in Product(100 + gap, mostUnits: 7)
        from regular in Product(100, mostUnits: 19)
        from cap in Gen.Int[0, 4]
        from level in Gen.Int[0, 20]
        from clicks in Gen.Int[0, 3]
        from clickProfile in Profile()
        from fees in Fees(gap)
        from willingness in Willingnesses(gap)
        from substitution in Gen.Bool
        from checkIn in Gen.Bool
        select new UpgradeProblem
        {
            Periods = 120,
            Premium = premium,
            Regular = regular,
            Links = new()
            {
                Max = cap,
                TriggerLevel = level,
                Clicks = clicks,
                Profile = clickProfile,
            },
            Fees = fees,
            Willingness = willingness,
            Substitution = substitution,
            CheckInUpgrades = checkIn,
        };

    private static Gen<Product> Product(double price, int mostUnits) =>
        Gen.Select(Gen.Int[0, mostUnits], Gen.Int[0, 15], Profile(), (capacity, demand, profile) => new Product
        {
            Capacity = capacity,
            Price = price,
            Demand = demand,
            Profile = profile,
        });

    private static Gen<double[]> Profile() => Gen.Int[1, 3].Select(weight => (double)weight).Array[1, 4];

    private static Gen<double> Share(double of) => Gen.Int[0, 20].Select(twentieths => of * twentieths / 20);

    private static Gen<AllowedFees> Fees(int gap) =>
        Gen.OneOf(
            Gen.Const(AllowedFees.Any),
            Gen.Select(Share(gap), Share(gap), (a, b) => new AllowedFees { Min = Math.Min(a, b), Max = Math.Max(a, b) }),
            Share(gap).Array[1, 6].Select(list => new AllowedFees { List = list })
        );

    private static Gen<Willingness> Willingnesses(int gap) =>
        Gen.Select(
            Gen.OneOf(
                Gen.Const(Willingness.Uniform),
                Share(gap * 1.2)
                    .Array[1, 4]
                    .Select(amounts => new Willingness
                    {
                        Points = [.. amounts.Select(amount => new WillingnessPoint(amount, 1.0 / amounts.Length))],
                    }),
                Gen.Select(Seeded.OneOf(0.5, 1, 2, 5), Seeded.OneOf(0.5, 1, 3.0), (a, b) => new Willingness { Beta = new(a, b) })
            ),
            Seeded.OneOf(0, 0.3, 0.6),
            (willingness, zeroShare) => willingness with { ZeroShare = zeroShare }
        );
}
