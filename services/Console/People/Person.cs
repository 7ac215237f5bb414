using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace Headroom.WebConsole.People;

internal enum Role
{
    Viewer,
    Desk,
    RevenueManager,
    Accountant,
    Admin,
}

/// <summary>A member of staff. Their address is their user name.</summary>
internal sealed class Person : IdentityUser
{
    public Role Role { get; set; }

    /// <summary>Null for every property.</summary>
    public string[]? Properties { get; set; }

    public static Person New(string email, Role role, string[]? properties) =>
        new()
        {
            UserName = email,
            Email = email,
            Role = role,
            Properties = properties,
        };
}

internal static class Roles
{
    public static Scope[] Scopes(this Role role) =>
        role switch
        {
            Role.Admin => Enum.GetValues<Scope>(),
            Role.RevenueManager => [Scope.Reports, Scope.Bookings, Scope.Sell, Scope.Guests, Scope.Campaigns],
            Role.Accountant => [Scope.Reports, Scope.Guests, Scope.Accounts],
            Role.Desk => [Scope.Sell, Scope.Guests],
            _ => [Scope.Reports],
        };

    public static string Title(this Role role) => role == Role.RevenueManager ? "Revenue manager" : role.ToString();

    public static string Meaning(this Role role) =>
        role switch
        {
            Role.Admin => "Everything, including set-up, people, keys and personal data",
            Role.RevenueManager => "Campaigns, the calendar, history, guests and the desk",
            Role.Accountant => "Statements, refunds, month close and contracts",
            Role.Desk => "Sells at the desk, and looks after guests' links",
            _ => "Reads results and the calendar, and sees no guest",
        };
}

internal sealed class PersonClaims(UserManager<Person> people, IOptions<IdentityOptions> options)
    : UserClaimsPrincipalFactory<Person>(people, options)
{
    protected override async Task<ClaimsIdentity> GenerateClaimsAsync(Person user)
    {
        var identity = await base.GenerateClaimsAsync(user);
        identity.AddClaims(new Caller(user.Email!, user.Role.Scopes(), user.Properties).Claims());
        return identity;
    }
}
