namespace Headroom.Optimization.UpgradePricing;

/// <summary>How many mails and upgrades the best policy is expected to make from each level of stock.</summary>
/// <remarks>
/// Links that switch on cost one mail each. A click uses its link up whether or not the guest buys, and the link is
/// replaced by a new mail if links are still on in the next period.
/// </remarks>
internal sealed class VolumeTable
{
    private readonly int linkCap;
    private Volumes[,] volumes;
    private Volumes[,] spare;

    public VolumeTable(UpgradeProblem problem, Func<int, int, double> checkInUpgrades)
    {
        linkCap = problem.Links.Max;
        volumes = new Volumes[problem.Premium.Capacity + 1, problem.Regular.Capacity + 1];
        spare = (Volumes[,])volumes.Clone();
        for (var premiumLeft = 0; premiumLeft <= problem.Premium.Capacity; premiumLeft++)
        {
            for (var regularLeft = 0; regularLeft <= problem.Regular.Capacity; regularLeft++)
            {
                volumes[premiumLeft, regularLeft] = new Volumes { CheckInUpgrades = checkInUpgrades(premiumLeft, regularLeft) };
            }
        }
    }

    public Volumes this[int premiumLeft, int regularLeft] => volumes[premiumLeft, regularLeft];

    /// <param name="next">The values of the period after the one being stepped into.</param>
    public void StepBack(PeriodChances chances, ValueTable next)
    {
        // With no premium unit left nothing more can happen, so row 0 stays at zero.
        for (var premiumLeft = 1; premiumLeft < volumes.GetLength(0); premiumLeft++)
        {
            for (var regularLeft = 0; regularLeft < volumes.GetLength(1); regularLeft++)
            {
                spare[premiumLeft, regularLeft] = Step(premiumLeft, regularLeft, chances, next);
            }
        }

        (volumes, spare) = (spare, volumes);
    }

    private Volumes Step(int premiumLeft, int regularLeft, PeriodChances chances, ValueTable next)
    {
        var offer = next.LinkOffer(premiumLeft, regularLeft);
        var links = offer is null ? 0 : linkCap;
        var click = offer is null ? 0 : chances.Click;
        var upgrade = click * (offer?.Acceptance ?? 0);
        var regularSale = regularLeft > 0 ? chances.Regular : 0;
        var substitution = regularLeft > 0 ? 0 : chances.Regular * (next.SubstitutionOffer(premiumLeft)?.Acceptance ?? 0);

        var total = new Volumes
        {
            LiveLinks = links,
            Mails = links,
            LinkUpgrades = upgrade,
            Substitutions = substitution,
        };
        total.Add(1 - chances.Premium - substitution - regularSale - click, volumes[premiumLeft, regularLeft], links);
        total.Add(chances.Premium + substitution, volumes[premiumLeft - 1, regularLeft], links);
        if (regularSale > 0)
        {
            total.Add(regularSale, volumes[premiumLeft, regularLeft - 1], links);
        }

        if (click > 0)
        {
            total.Add(upgrade, volumes[premiumLeft - 1, regularLeft + 1], links - 1);
            total.Add(click - upgrade, volumes[premiumLeft, regularLeft], links - 1);
        }

        return total;
    }

    /// <summary>Mails are counted as if no link were live yet.</summary>
    internal struct Volumes
    {
        public int LiveLinks;
        public double Mails;
        public double LinkUpgrades;
        public double Substitutions;
        public double CheckInUpgrades;

        public void Add(double chance, in Volumes later, int linksKept)
        {
            Mails += chance * (later.Mails - Math.Min(linksKept, later.LiveLinks));
            LinkUpgrades += chance * later.LinkUpgrades;
            Substitutions += chance * later.Substitutions;
            CheckInUpgrades += chance * later.CheckInUpgrades;
        }
    }
}
