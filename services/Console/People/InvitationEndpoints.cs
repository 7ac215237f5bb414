using System.Security.Claims;
using System.Text.Json.Serialization;
using Headroom.WebConsole.Audit;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.People;

/// <param name="Properties">Left out, every property.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewInvitation(string Email, Role Role, string[]? Properties = null);

/// <param name="Link">Sets the person's password, once. Hand it to them yourself.</param>
internal sealed record Invitation(string Email, string Link);

internal static class InvitationEndpoints
{
    public static void MapInvitations(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/v1/invitations", InviteAsync)
            .Needs(Scope.Access)
            .WithTags("Access")
            .WithSummary("Give a person a role and a link to set their password; also for one who has lost it");

    private static async Task<Results<Ok<Invitation>, ProblemHttpResult>> InviteAsync(
        NewInvitation request,
        ClaimsPrincipal user,
        UserManager<Person> people,
        PlatformSettings platform,
        AuditLog audit
    )
    {
        var errors = Grants.Validate(request.Properties);
        errors.Require(EmailAddress.IsValid(request.Email), "email", EmailAddress.Rule);
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        var (caller, known) = (Caller.Of(user), await people.FindByNameAsync(request.Email));
        if (!caller.Covers(request.Role.Scopes(), request.Properties) || (known is not null && !caller.Covers(known)))
        {
            return Grants.BeyondTheCaller;
        }

        if (known?.Email == caller.Name)
        {
            return Problems.Invalid("email", "is your own. Another admin has to change your role.");
        }

        // A new stamp ends the person's sessions and any earlier link.
        var person = known ?? Person.New(request.Email, request.Role, request.Properties);
        (person.Role, person.Properties) = (request.Role, request.Properties);
        if (await (known is null ? people.CreateAsync(person) : people.UpdateSecurityStampAsync(person)) is { Succeeded: false } failure)
        {
            return Problems.Conflict(failure.Errors.First().Description);
        }

        await audit.WriteAsync(caller.Name, $"Invited as {request.Role.Title().ToLowerInvariant()}", request.Email);
        var query = QueryString.Create("person", person.Id).Add("token", await people.GeneratePasswordResetTokenAsync(person));
        return TypedResults.Ok(new Invitation(request.Email, platform.Link($"/join{query}")));
    }
}
