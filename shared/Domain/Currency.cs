using System.Diagnostics.CodeAnalysis;

namespace Headroom.Domain;

/// <summary>An ISO 4217 currency, which knows how many decimals its amounts have.</summary>
public sealed record Currency
{
    private static readonly string[] NoDecimals =
    [
        "BIF",
        "CLP",
        "DJF",
        "GNF",
        "ISK",
        "JPY",
        "KMF",
        "KRW",
        "PYG",
        "RWF",
        "UGX",
        "VND",
        "VUV",
        "XAF",
        "XOF",
        "XPF",
    ];

    private static readonly string[] ThreeDecimals = ["BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"];

    private Currency(string code) =>
        (Code, Decimals) = (
            code,
            NoDecimals.Contains(code) ? 0
            : ThreeDecimals.Contains(code) ? 3
            : 2
        );

    public string Code { get; }

    public int Decimals { get; }

    public static bool IsCode([NotNullWhen(true)] string? code) => code is { Length: 3 } && code.All(char.IsAsciiLetterUpper);

    public static Currency Of(string code) =>
        IsCode(code) ? new Currency(code) : throw new ArgumentException($"'{code}' is not a currency code.", nameof(code));

    /// <summary>Also sets the scale, so that an amount prints with exactly the currency's decimals.</summary>
    public decimal Round(decimal amount, MidpointRounding rounding = MidpointRounding.AwayFromZero) =>
        Math.Round(amount + 0.000m, Decimals, rounding);

    public override string ToString() => Code;
}
