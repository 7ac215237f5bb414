using System.Security.Claims;
using Headroom.Domain;

namespace Headroom.ServiceDefaults.Api;

/// <summary>A kind of thing that a key or a role may do.</summary>
public enum Scope
{
    /// <summary>Read stock, forecasts, campaigns, results and the ledger, none of which names a guest.</summary>
    Reports,

    /// <summary>Report, import and read bookings, and set capacity and prices by date.</summary>
    Bookings,

    /// <summary>Quote and sell upgrades.</summary>
    Sell,

    /// <summary>See guests, and revoke, resend or suppress their links.</summary>
    Guests,

    /// <summary>Change campaigns, and run backtests.</summary>
    Campaigns,

    /// <summary>Refund by hand, close months, reconcile, and run contracts.</summary>
    Accounts,

    /// <summary>Change the property, its classes and its photos.</summary>
    Setup,

    /// <summary>Export or erase a guest's personal data.</summary>
    Privacy,

    /// <summary>Manage people and keys, and read the audit log.</summary>
    Access,
}

/// <summary>A person or a key, and what it may do.</summary>
/// <param name="Properties">Null for every property, present and future.</param>
public sealed record Caller(string Name, IReadOnlyList<Scope> Scopes, IReadOnlyList<string>? Properties)
{
    private const string NameClaim = "headroom.name",
        ScopeClaim = "headroom.scope",
        PropertyClaim = "headroom.property";

    /// <summary>No id can be spelt this way.</summary>
    private const string EveryProperty = "*";

    /// <summary>Somebody who is not signed in has no scope and no property.</summary>
    public static Caller Of(ClaimsPrincipal user) =>
        new(
            user.FindFirstValue(NameClaim) ?? "",
            [.. Enum.GetValues<Scope>().Where(scope => user.HasClaim(ScopeClaim, Json.Name(scope)))],
            user.HasClaim(PropertyClaim, EveryProperty) ? null : [.. user.FindAll(PropertyClaim).Select(claim => claim.Value)]
        );

    /// <summary>Only these may reach what belongs to no property, such as the sandbox.</summary>
    public bool RunsThePlatform => May(Scope.Access) && Properties is null;

    public bool May(Scope scope) => Scopes.Contains(scope);

    /// <param name="properties">Null for every property.</param>
    public bool Reaches(params IEnumerable<string>? properties) => Properties is null || properties?.All(Properties.Contains) == true;

    public IEnumerable<Claim> Claims() =>
        [
            new(NameClaim, Name),
            .. Scopes.Select(scope => new Claim(ScopeClaim, Json.Name(scope))),
            .. (Properties ?? [EveryProperty]).Select(id => new Claim(PropertyClaim, id)),
        ];
}
