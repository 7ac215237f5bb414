using System.Diagnostics;
using Headroom.ApiTypes;
using Headroom.ServiceDefaults.Api;
using Headroom.ServiceDefaults.Messaging;
using Headroom.ServiceDefaults.Storage;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Headroom.ServiceDefaults.Operations;

/// <summary>Each process answers for the services that it runs. The routes name no scope, so they are for those who run the platform.</summary>
internal static class OperationsEndpoints
{
    public static void MapOperations(this IEndpointRouteBuilder routes)
    {
        var operations = routes
            .MapGroup("/v1/operations/{service}")
            .WithTags("Operations")
            .AddEndpointFilter(
                async (call, next) =>
                    call.GetArgument<Service>(0) is { IsHere: false } unknown
                        ? Problems.NotFound("service", unknown.Name)
                        : await next(call)
            );
        operations.MapGet("", MeasureAsync).WithSummary("Read how demand, policy, upgrades or settlement stands");
        operations.MapGet("/failed-messages", ListAsync).WithSummary("List the messages that the service could not handle, oldest first");
        operations
            .MapPost("/failed-messages/{messageId:guid}/retry", RetryAsync)
            .Audited("Retried a message")
            .WithSummary("Try a failed message again now");
        operations
            .MapDelete("/failed-messages/{messageId:guid}", DiscardAsync)
            .Audited("Discarded a message")
            .WithSummary("Discard a failed message for good");
        operations
            .MapPost("/resend", ResendAsync)
            .Audited("Resent the last day's messages")
            .WithSummary("Send the last day's messages again, after a restore or the loss of the broker's data");
    }

    private static Task<ServiceHealth> MeasureAsync([AsParameters] Service service) =>
        service.Get<Caretaker>().MeasureAsync(service.Aborted);

    private static Task<Page<FailedMessage>> ListAsync([AsParameters] Service service, [AsParameters] Paging paging)
    {
        var after = paging.AfterNumber();
        var failed = service
            .Get<ServiceDb>()
            .FailedMessages()
            .AsNoTracking()
            .Where(message => message.Position > after)
            .OrderBy(message => message.Position);
        return paging.ReadAsync(failed, message => message.Position, Show, service.Aborted);
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> RetryAsync([AsParameters] Service service, Guid messageId) =>
        await service
            .Get<ServiceDb>()
            .FailedMessages()
            .Where(message => message.Id == messageId)
            .ExecuteUpdateAsync(set => set.SetProperty(message => message.DueAt, DateTimeOffset.UtcNow), service.Aborted) > 0
            ? TypedResults.NoContent()
            : Problems.NotFound("failed message", messageId);

    /// <summary>Its id stays, so that a repeat of it is not handled either.</summary>
    private static async Task<NoContent> DiscardAsync([AsParameters] Service service, Guid messageId)
    {
        await service.Get<ServiceDb>().FailedMessages().Where(message => message.Id == messageId).FinishAsync(service.Aborted);
        return TypedResults.NoContent();
    }

    private static async Task<Resent> ResendAsync([AsParameters] Service service) =>
        new(
            await service
                .Get<ServiceDb>()
                .Outbox.Where(message => message.SentAt != null)
                .ExecuteUpdateAsync(set => set.SetProperty(message => message.SentAt, (DateTimeOffset?)null), service.Aborted)
        );

    private static FailedMessage Show(InboxMessage message) =>
        new(
            message.Id,
            message.Type,
            message.PropertyId,
            message.Body!,
            message.Error!,
            message.Failures,
            message.DueAt,
            ActivityContext.TryParse(message.TraceParent, null, out var trace) ? trace.TraceId.ToString() : null
        );

    internal sealed record Service([property: FromRoute(Name = "service")] string Name, HttpContext Context)
    {
        internal bool IsHere =>
            Context.RequestServices.GetRequiredService<IServiceProviderIsKeyedService>().IsKeyedService(typeof(Caretaker), Name);

        internal CancellationToken Aborted => Context.RequestAborted;

        public T Get<T>()
            where T : notnull => Context.RequestServices.GetRequiredKeyedService<T>(Name);
    }
}
