using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Headroom.ApiTypes;
using Headroom.Domain;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Headroom.Platform.Tests.Support;

/// <summary>A back office on loopback that keeps every call, and answers as it is told.</summary>
internal sealed class WebhookReceiver(WebApplication server) : IAsyncDisposable
{
    public ConcurrentQueue<Call> Calls { get; private init; } = new();
    public int Status { get; set; } = StatusCodes.Status204NoContent;

    /// <summary>Done while the caller waits for its answer.</summary>
    public Func<Task> Meanwhile { get; set; } = () => Task.CompletedTask;

    public string Url => server.Urls.Single();

    public static async Task<WebhookReceiver> StartAsync(int port = 0, ConcurrentQueue<Call>? calls = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls($"http://127.0.0.1:{port}");
        var server = builder.Build();
        var receiver = new WebhookReceiver(server) { Calls = calls ?? new() };
        server.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            await receiver.Meanwhile();
            var headers = context.Request.Headers;
            context.Response.StatusCode = receiver.Status;
            receiver.Calls.Enqueue(
                new Call(
                    $"{headers["webhook-id"]}",
                    $"{headers["webhook-timestamp"]}",
                    $"{headers["webhook-signature"]}",
                    await body.ReadToEndAsync()
                )
            );
        });
        await server.StartAsync();
        return receiver;
    }

    /// <summary>Waits for the event of this type with this place among them.</summary>
    public Task<Call> HearsAsync(string type, int index = 0) =>
        Eventually.PassesAsync(() => Task.FromResult(Calls.Where(call => call.Event.Type == type).ElementAt(index)));

    public ValueTask DisposeAsync() => server.DisposeAsync();

    internal sealed record Call(string Id, string Timestamp, string Signatures, string Body)
    {
        public PlatformEvent Event => JsonSerializer.Deserialize<PlatformEvent>(Body, Json.Options)!;

        public T Data<T>() => Event.Data.Deserialize<T>(Json.Options)!;

        /// <summary>Worked out from the specification, and not with the library that signs.</summary>
        public bool IsSignedWith(string secret) =>
            Signatures
                .Split(' ')
                .Contains(
                    "v1,"
                        + Convert.ToBase64String(
                            HMACSHA256.HashData(
                                Convert.FromBase64String(secret["whsec_".Length..]),
                                Encoding.UTF8.GetBytes($"{Id}.{Timestamp}.{Body}")
                            )
                        )
                );
    }
}
