using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Headroom.Optimization;

/// <summary>An input breaks a model's assumptions or its size limit.</summary>
public sealed class ModelInputException(string field, string reason) : ArgumentException($"{field}: {reason}")
{
    /// <summary>The input's path as it is written in JSON, such as <c>premium.price</c>.</summary>
    public string Field { get; } = field;

    public string Reason { get; } = reason;

    internal static void Unless([DoesNotReturnIf(false)] bool holds, string field, FormattableString reason)
    {
        if (!holds)
        {
            throw new ModelInputException(field, reason.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Also refuses NaN, which fails both comparisons.</summary>
    internal static void UnlessBetween(double value, double least, double most, string field) =>
        Unless(value >= least && value <= most, field, $"must be from {least:0.####} to {most:0.####}, but is {value}.");
}
