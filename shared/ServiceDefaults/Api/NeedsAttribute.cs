using Microsoft.AspNetCore.Authorization;

namespace Headroom.ServiceDefaults.Api;

/// <summary>Lets in a caller who has one of these scopes, or any caller if none is named, and who reaches the route's property.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class NeedsAttribute(params Scope[] anyOf) : AuthorizeAttribute, IAuthorizationRequirement, IAuthorizationRequirementData
{
    public IReadOnlyList<Scope> AnyOf => anyOf;

    public IEnumerable<IAuthorizationRequirement> GetRequirements() => [this];

    internal sealed class Handler : AuthorizationHandler<NeedsAttribute>
    {
        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, NeedsAttribute requirement)
        {
            var caller = Caller.Of(context.User);
            if (
                context.Resource is HttpContext request
                && (requirement.AnyOf.Count == 0 || requirement.AnyOf.Any(caller.May))
                && (request.GetRouteValue("propertyId") is not string property || caller.Reaches(property))
            )
            {
                context.Succeed(requirement);
            }

            return Task.CompletedTask;
        }
    }
}
