using System.Collections.Concurrent;
using Headroom.Platform.Tests.Support;
using MimeKit;

namespace Headroom.Platform.Tests.Faults;

/// <summary>The mail server and the webhook receiver, which can go away and come back, and remember what they got.</summary>
internal sealed class Outside : IAsyncDisposable
{
    private readonly int webhookPort = OwnPorts.Next();
    private MailServer? smtp;
    private WebhookReceiver? office;

    public int SmtpPort { get; } = OwnPorts.Next();

    public string WebhookUrl => $"http://127.0.0.1:{webhookPort}";

    public ConcurrentQueue<MimeMessage> Mails { get; } = new();

    public ConcurrentQueue<WebhookReceiver.Call> Calls { get; } = new();

    public async Task StartAsync() =>
        (smtp, office) = (new MailServer(SmtpPort) { Received = Mails }, await WebhookReceiver.StartAsync(webhookPort, Calls));

    public async ValueTask DisposeAsync()
    {
        await (smtp?.DisposeAsync() ?? default);
        await (office?.DisposeAsync() ?? default);
        (smtp, office) = (null, null);
    }
}
