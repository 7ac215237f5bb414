using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using MimeKit;
using SmtpServer;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Headroom.Platform.Tests.Support;

/// <summary>A real SMTP server on loopback that keeps what it accepts, and refuses mail to nobody@ for good.</summary>
internal sealed class MailServer : MessageStore, IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;

    public MailServer(int port)
    {
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, port)));
        var services = new ServiceProvider();
        services.Add(this);
        running = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
    }

    public ConcurrentQueue<MimeMessage> Received { get; } = new();

    public Task<MimeMessage> MailToAsync(string address) =>
        Eventually.PassesAsync(() => Task.FromResult(Received.First(mail => mail.To.Mailboxes.Single().Address == address)));

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        if (transaction.To.Single().User == "nobody")
        {
            return SmtpResponse.MailboxUnavailable;
        }

        Received.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
        return SmtpResponse.Ok;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }
}
