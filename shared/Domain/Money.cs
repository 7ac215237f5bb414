using System.Globalization;

namespace Headroom.Domain;

/// <summary>An amount that can be paid: never finer than its currency's smallest unit.</summary>
public sealed record Money
{
    public Money(decimal amount, Currency currency) => (Amount, Currency) = (currency.Round(amount), currency);

    public decimal Amount { get; }

    public Currency Currency { get; }

    /// <summary>Parts in proportion to the weights. Running totals are rounded, not parts, so the parts add up exactly.</summary>
    public decimal[] Split(IReadOnlyList<decimal> weights)
    {
        var parts = new decimal[weights.Count];
        var (whole, weighed, given) = (weights.Sum(), 0m, 0m);
        foreach (var (index, weight) in weights.Index())
        {
            weighed += weight;
            parts[index] = Currency.Round(Amount * (weighed / whole)) - given;
            given += parts[index];
        }

        return parts;
    }

    public override string ToString() => $"{Currency} {Amount.ToString($"N{Currency.Decimals}", CultureInfo.InvariantCulture)}";
}
