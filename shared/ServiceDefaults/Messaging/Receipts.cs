using System.Collections.Concurrent;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// RabbitMQ confirms a message once it is on disk, but the in-memory transport confirms nothing. There the outbox keeps
/// a message until every subscriber has signed for it, so that a kill loses nothing.
/// </summary>
internal sealed class Receipts(IReadOnlyList<IService> signers)
{
    private readonly ConcurrentDictionary<(Guid Message, string Service), TaskCompletionSource> expected = new();

    /// <summary>Call it before publishing, or a quick subscriber could sign first.</summary>
    public Task ExpectAsync(Guid id, Type type) =>
        Task.WhenAll(
            from service in signers
            where service.Subscriptions.Any(subscription => subscription.Message == type)
            select expected
                .GetOrAdd((id, service.Name), _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously))
                .Task
        );

    public void Sign(Guid id, IService service)
    {
        if (expected.TryRemove((id, service.Name), out var receipt))
        {
            receipt.SetResult();
        }
    }
}
