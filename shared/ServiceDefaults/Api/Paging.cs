using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Api;

/// <param name="Next">Pass it as <c>cursor</c> for the following page. Null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>The query parameters of every list.</summary>
public readonly record struct Paging(
    [property: FromQuery(Name = "cursor")] string? Cursor,
    [property: FromQuery(Name = "limit")] int? Limit
)
{
    private const int MaxLimit = 1_000;

    /// <summary>The cursor of a list that is ordered by a number.</summary>
    public long AfterNumber() =>
        Cursor is null or "" ? 0
        : long.TryParse(Cursor, CultureInfo.InvariantCulture, out var number) ? number
        : throw new BadParameterException("cursor", "must be the 'next' of an earlier page.");

    /// <summary>The same for a list that has the newest first.</summary>
    public long BeforeNumber() => Cursor is null or "" ? long.MaxValue : AfterNumber();

    /// <param name="rows">Ordered, and starting after the cursor.</param>
    public async Task<Page<TItem>> ReadAsync<TRow, TItem>(
        IQueryable<TRow> rows,
        Func<TRow, object> cursorOf,
        Func<TRow, TItem> show,
        CancellationToken cancellation
    )
    {
        var limit = Limit ?? MaxLimit;
        if (limit is < 1 or > MaxLimit)
        {
            throw new BadParameterException("limit", $"must be from 1 to {MaxLimit}.");
        }

        var found = await rows.Take(limit + 1).ToListAsync(cancellation);
        var next = found.Count > limit ? Convert.ToString(cursorOf(found[limit - 1]), CultureInfo.InvariantCulture) : null;
        return new Page<TItem>([.. found.Take(limit).Select(show)], next);
    }
}

internal sealed class BadParameterException(string name, string reason) : BadHttpRequestException($"{name}: {reason}")
{
    public ProblemHttpResult Problem => Problems.Invalid(name, reason);
}
