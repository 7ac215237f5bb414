using System.Text.Json;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.ServiceDefaults.Messaging;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>A service's own schema, with its outbox and inbox.</summary>
public abstract class ServiceDb(DbContextOptions options, string schema) : DbContext(options)
{
    private bool hasPublished;

    internal string Schema => schema;

    internal DbSet<OutboxMessage> Outbox => Set<OutboxMessage>();

    internal DbSet<InboxMessage> Inbox => Set<InboxMessage>();

    /// <summary>The message leaves if, and only if, the changes saved with it are committed.</summary>
    public void Publish(IMessage message)
    {
        Outbox.Add(OutboxMessage.Of(message));
        hasPublished = true;
    }

    /// <summary>
    /// Starts a transaction as this service's only writer of the property, across all replicas. Every write goes through
    /// this one lock, so code inside it may read, decide and write without thinking about races.
    /// </summary>
    public async Task<IDbContextTransaction> LockAsync(string propertyId, CancellationToken cancellation)
    {
        var transaction = await Database.BeginTransactionAsync(cancellation);
        await Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtext({schema}), hashtext({propertyId}))", cancellation);
        return transaction;
    }

    /// <summary>Like <see cref="LockAsync"/> for a named job, but gives null at once if another replica has it.</summary>
    public async Task<IDbContextTransaction?> TryLockAsync(string job, CancellationToken cancellation)
    {
        var transaction = await Database.BeginTransactionAsync(cancellation);
        var taken = Database.SqlQuery<bool>($"SELECT pg_try_advisory_xact_lock(hashtext({schema}), hashtext({job})) AS \"Value\"");
        if (await taken.SingleAsync(cancellation))
        {
            return transaction;
        }

        await transaction.DisposeAsync();
        return null;
    }

    public async Task CommitAsync(CancellationToken cancellation)
    {
        await SaveChangesAsync(cancellation);
        await Database.CommitTransactionAsync(cancellation);
    }

    /// <summary>Whether anything was published since this was last asked.</summary>
    internal bool TakePublished() => Interlocked.Exchange(ref hasPublished, false);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasDefaultSchema(schema);
        modelBuilder.Entity<OutboxMessage>().ToTable("outbox").HasIndex(message => new { message.SentAt, message.Id });
        modelBuilder.Entity<InboxMessage>(inbox =>
        {
            inbox.ToTable("inbox").Property(message => message.Position).UseIdentityAlwaysColumn();
            inbox.HasIndex(message => message.Position).HasFilter("due_at IS NOT NULL");
            inbox.HasIndex(message => message.HandledAt).HasFilter("handled_at IS NOT NULL");
            inbox.HasIndex(message => message.DueAt).HasFilter("error IS NOT NULL");
        });
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Enum>().HaveConversion<string>();

    /// <summary>Stores an immutable value as one JSON document. To change it, assign a new one.</summary>
    protected static void StoreAsJson<T>(ModelConfigurationBuilder conventions)
        where T : class => conventions.Properties<T>().HaveConversion<JsonColumn<T>, SameInstance<T>>().HaveColumnType("jsonb");

    private sealed class SameInstance<T>() : ValueComparer<T>((left, right) => ReferenceEquals(left, right), value => 0, value => value);

    private sealed class JsonColumn<T>()
        : ValueConverter<T, string>(
            value => JsonSerializer.Serialize(value, Json.Options),
            json => JsonSerializer.Deserialize<T>(json, Json.Options)!
        );
}
