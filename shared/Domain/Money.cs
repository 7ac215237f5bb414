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

    /// <summary>As a reader of that culture writes it. A currency whose sign could mean another keeps its code.</summary>
    public string ToString(CultureInfo culture, bool whole = false)
    {
        var format = (NumberFormatInfo)culture.NumberFormat.Clone();
        var sign = Currency.Code switch
        {
            "EUR" => "€",
            "GBP" => "£",
            "INR" => "₹",
            "KRW" => "₩",
            _ => null,
        };
        format.CurrencySymbol = sign ?? (format.CurrencyPositivePattern == 0 ? $"{Currency}\u00A0" : Currency.Code);
        return Amount.ToString($"C{(whole ? 0 : Currency.Decimals)}", format);
    }

    public override string ToString() => $"{Currency} {Amount.ToString($"N{Currency.Decimals}", CultureInfo.InvariantCulture)}";
}
