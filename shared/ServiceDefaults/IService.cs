using Headroom.ServiceDefaults.Messaging;

namespace Headroom.ServiceDefaults;

/// <summary>All that the host knows of a service, whether it runs alone or beside the others.</summary>
public interface IService
{
    /// <summary>Also the name of its schema and, after a prefix, of its queue.</summary>
    string Name { get; }

    IReadOnlyList<Subscription> Subscriptions { get; }

    void Register(WebApplicationBuilder builder);

    void Map(WebApplication app);
}
