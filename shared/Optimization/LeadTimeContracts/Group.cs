namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>Some of a problem's retailers: bit k is set if retailer k belongs.</summary>
internal readonly record struct Group(int Bits)
{
    public bool Has(int retailer) => (Bits & (1 << retailer)) != 0;

    public static IEnumerable<Group> All(int retailers) => Enumerable.Range(0, 1 << retailers).Select(bits => new Group(bits));
}
