using System.Collections;

namespace Headroom.Domain;

public sealed record FieldError(string Field, string Reason);

/// <summary>Collects everything that is wrong with an input, so that its sender can fix it in one go.</summary>
public sealed class FieldErrors : IReadOnlyCollection<FieldError>
{
    private readonly List<FieldError> errors = [];

    public int Count => errors.Count;

    public void Add(string field, string reason) => errors.Add(new FieldError(field, reason));

    public void Require(bool holds, string field, string reason)
    {
        if (!holds)
        {
            Add(field, reason);
        }
    }

    /// <summary>A value that is left out passes.</summary>
    public void RequireBetween<T>(T? value, T least, T most, string field)
        where T : struct, IComparable<T> =>
        Require(
            value is not { } given || (given.CompareTo(least) >= 0 && given.CompareTo(most) <= 0),
            field,
            FormattableString.Invariant($"must be from {least} to {most}, but is {value}.")
        );

    /// <summary>Keeps date arithmetic far from the ends of the calendar, and catches mistyped years.</summary>
    public void RequireDate(DateOnly? date, string field) =>
        Require(date is null or { Year: >= 1990 and <= 2100 }, field, $"must be in the years 1990 to 2100, but is {date:O}.");

    public void RequireText(string? text, int longest, string field) =>
        Require(
            text is null || (text.Length <= longest && !text.Any(char.IsControl)),
            field,
            $"must be one line of at most {longest} characters."
        );

    /// <summary>Text that cannot be left blank.</summary>
    public void RequireWords(string? text, int longest, string field)
    {
        Require(!string.IsNullOrWhiteSpace(text), field, "cannot be empty.");
        RequireText(text, longest, field);
    }

    /// <summary>An amount is refused, and not rounded, if it is finer than its currency.</summary>
    public void RequirePayable(decimal? amount, Currency currency, string field)
    {
        RequireBetween(amount, -PropertySetup.MaxAmount, PropertySetup.MaxAmount, field);
        Require(
            amount is not { } given || Math.Round(given, currency.Decimals) == given,
            field,
            $"may have {currency.Decimals} decimals in {currency}."
        );
    }

    public IEnumerator<FieldError> GetEnumerator() => errors.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
