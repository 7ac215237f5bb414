using System.Text;
using MassTransit;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// Keeps what the bus cannot read, or has no handler for, in the inbox as a dead letter. Left to itself, the bus would move it
/// to a queue that no page shows and no metric counts.
/// </summary>
internal sealed class UnreadableMessages(InboxWriter inbox) : IFilter<ExceptionReceiveContext>, IFilter<ReceiveContext>
{
    public const string Type = "Unreadable";

    public static void Keep(IReceiveEndpointConfigurator endpoint, InboxWriter inbox)
    {
        endpoint.PublishFaults = false;
        endpoint.ConfigureError(errors => errors.UseFilter<ExceptionReceiveContext>(new UnreadableMessages(inbox)));
        endpoint.ConfigureDeadLetter(skipped => skipped.UseFilter<ReceiveContext>(new UnreadableMessages(inbox)));
    }

    public async Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        await KeepAsync(context, context.Exception.GetBaseException().Message);

        // Otherwise the bus takes it for one that nobody wanted, and hands it over again.
        await (context.IsFaulted ? Task.CompletedTask : context.NotifyFaulted(context.Exception));
    }

    public Task Send(ReceiveContext context, IPipe<ReceiveContext> next) =>
        KeepAsync(context, "The service takes no message of this type.");

    public void Probe(ProbeContext context) => context.CreateFilterScope(Type);

    /// <summary>A message that was only cut off by a shutdown is not kept: the cancellation sends it back to the broker.</summary>
    private Task KeepAsync(ReceiveContext context, string cause) =>
        inbox.StoreAsync(
            new InboxMessage
            {
                Id = Guid.CreateVersion7(),
                PropertyId = "",
                Type = Type,
                Body = Storable(Encoding.UTF8.GetString(context.Body.GetBytes())),
                Error = Storable(cause),
            },
            context.CancellationToken
        );

    private static string Storable(string text) => text.Replace('\0', '\uFFFD');
}
