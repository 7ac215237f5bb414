using Headroom.ServiceDefaults.Messaging;
using Headroom.ServiceDefaults.Storage;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Api;

/// <summary>For a route that has no need of the property's own row, and would answer a mistyped id with an empty list.</summary>
public sealed class KnownProperty<TDb, TProperty> : IEndpointFilter
    where TDb : ServiceDb
    where TProperty : class
{
    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var request = context.HttpContext;
        var (db, id) = (request.RequestServices.GetRequiredService<TDb>(), (string)request.GetRouteValue("propertyId")!);
        return await db.Set<TProperty>().AwaitAsync(id, request.RequestAborted) is null
            ? Problems.NotFound("property", id)
            : await next(context);
    }
}

public static class PropertyReads
{
    /// <summary>Reads a service's own row of a property without tracking it, and waits briefly for one that was only just saved.</summary>
    public static Task<TProperty?> AwaitAsync<TProperty>(
        this DbSet<TProperty> properties,
        string id,
        CancellationToken cancellation,
        Func<TProperty, bool>? isReady = null
    )
        where TProperty : class =>
        CatchUp.ReadAsync(
            () => properties.AsNoTracking().SingleOrDefaultAsync(each => EF.Property<string>(each, "Id") == id, cancellation),
            property => property is not null && isReady?.Invoke(property) != false,
            cancellation
        );
}
