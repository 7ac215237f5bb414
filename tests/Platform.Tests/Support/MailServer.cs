using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Headroom.Platform.Tests.Support;

/// <summary>A real SMTP server on loopback that keeps what it accepts. It knows no nobody@, and puts busy@ off once.</summary>
internal sealed class MailServer : MessageStore, IMailboxFilter, IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;
    private int putOff;

    /// <param name="certificate">With one, it offers STARTTLS.</param>
    public MailServer(int port, X509Certificate2? certificate = null)
    {
        var endpoint = new EndpointDefinitionBuilder().Endpoint(new IPEndPoint(IPAddress.Loopback, port));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint((certificate is null ? endpoint : endpoint.Certificate(certificate)).Build());
        var services = new ServiceProvider();
        services.Add((IMessageStore)this);
        services.Add((IMailboxFilter)this);
        running = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
    }

    public ConcurrentQueue<MimeMessage> Received { get; init; } = new();

    public bool SawPlainText { get; private set; }

    public Task<MimeMessage> MailToAsync(string address) =>
        Eventually.PassesAsync(() => Task.FromResult(Received.First(mail => mail.To.Mailboxes.Single().Address == address)));

    public Task<bool> CanAcceptFromAsync(ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken) =>
        Task.FromResult(true);

    public Task<bool> CanDeliverToAsync(ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) =>
        Task.FromResult(to.User != "nobody");

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        if (transaction.To.Single().User == "busy" && Interlocked.Increment(ref putOff) == 1)
        {
            return new SmtpResponse(SmtpReplyCode.Aborted, "4.7.1 Try again later");
        }

        SawPlainText |= !context.Pipe.IsSecure;

        // The server takes the body's last line break for part of the dot that ends it.
        Received.Enqueue(await MimeMessage.LoadAsync(new MemoryStream([.. buffer.ToArray(), .. "\r\n"u8]), cancellationToken));
        return SmtpResponse.Ok;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }
}
