using System.Reflection;
using System.Text.RegularExpressions;
using Headroom.Demand;
using Headroom.Messages;
using Headroom.Optimization;
using Headroom.Policy;
using Headroom.ServiceDefaults;
using Headroom.ServiceDefaults.Storage;
using Headroom.Settlement;
using Headroom.Upgrades;
using Headroom.WebConsole;
using Microsoft.EntityFrameworkCore;

namespace Headroom.Unit.Tests;

public sealed class ArchitectureTests
{
    private static readonly IService[] Services =
    [
        new ConsoleService(proxied: false),
        new DemandService(),
        new PolicyService(),
        new UpgradesService(),
        new SettlementService(),
    ];

    [Fact]
    public void No_service_references_another() =>
        Assert.All(Services, service =>
            Assert.Empty(
                References(service.GetType().Assembly).Intersect(Services.Select(other => other.GetType().Assembly.GetName().Name))
            )
        );

    [Fact]
    public void Each_service_keeps_its_tables_in_its_own_schema_and_its_migrations_up_to_date() => Assert.All(Services, service =>
        {
            var factory = service.GetType().Assembly.GetTypes().Single(type => type.BaseType?.Name == typeof(DesignTimeDb<>).Name);
            using var db = (DbContext)
                factory.GetMethod("CreateDbContext")!.Invoke(Activator.CreateInstance(factory), [Array.Empty<string>()])!;

            Assert.All(db.Model.GetEntityTypes(), table => Assert.Equal(service.Name, table.GetSchema()));
            Assert.False(db.Database.HasPendingModelChanges(), $"{service.Name} needs a migration.");
        });

    [Fact]
    public void No_services_sql_names_anothers_schema() => Assert.All(Services, service =>
        {
            var others = string.Join('|', Services.Where(other => other != service).Select(other => other.Name));
            var bytes = File.ReadAllBytes(service.GetType().Assembly.Location);

            // String literals are stored as UTF-16, at even or odd offsets.
            var literals = System.Text.Encoding.Unicode.GetString(bytes) + System.Text.Encoding.Unicode.GetString(bytes.AsSpan(1));
            Assert.Empty(Regex.Matches(literals, $@"\b(FROM|JOIN|INTO|UPDATE)\s+({others})\.", RegexOptions.IgnoreCase));
        });

    [Fact]
    public void Messages_and_the_models_depend_on_no_other_project_and_do_no_io() =>
        Assert.All([typeof(IMessage).Assembly, typeof(ModelInputException).Assembly], assembly =>
            Assert.DoesNotContain(References(assembly), name =>
                Regex.IsMatch(name!, "^(Headroom|Microsoft|Npgsql|MassTransit|System.Net|System.IO|System.Console)")
            )
        );

    [Fact]
    public void Every_message_has_a_subscriber() =>
        Assert.Empty(
            typeof(IMessage)
                .Assembly.GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)))
                .Except(Services.SelectMany(service => service.Subscriptions).Select(subscription => subscription.Message))
        );

    private static IEnumerable<string?> References(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Select(reference => reference.Name);
}
