namespace Headroom.WebConsole.Audit;

/// <param name="Actor">A person's address, or a key's id after "key:".</param>
/// <param name="Subject">What it was done to: a path, or a member of staff. Never a guest's name or address.</param>
internal sealed record AuditEntry(DateTimeOffset At, string Actor, string Action, string Subject, string? PropertyId)
{
    public long Id { get; init; }
}

/// <summary>Who changed what, and who was refused. It keeps real time, even in a sandbox.</summary>
internal sealed class AuditLog(ConsoleDb db)
{
    private const int LongestSubject = 300;

    /// <summary>Records what the service that answered says it did.</summary>
    public static async Task NoteReplyAsync(HttpContext context)
    {
        context.Response.Headers.Remove(Callers.AuditHeader, out var done);
        var action = context.Response.StatusCode switch
        {
            < StatusCodes.Status400BadRequest => (string?)done,
            StatusCodes.Status403Forbidden => $"Was refused a {context.Request.Method}",
            _ => null,
        };
        if (action is not null)
        {
            var path = context.Request.Path.ToString();
            var property = path.Split('/') switch
            {
                [_, "v1", "properties", var id, ..] => id,
                [_, "p", var id, ..] => id,
                _ => null,
            };
            await context
                .RequestServices.GetRequiredService<AuditLog>()
                .WriteAsync(Caller.Of(context.User).Name, action, path, Identifier.IsValid(property) ? property : null);
        }
    }

    /// <summary>It cannot be cancelled: what it tells of has happened, whether or not the caller waits.</summary>
    public Task WriteAsync(string actor, string action, string subject = "", string? propertyId = null) =>
        db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO console.audit (at, actor, action, subject, property_id)
            VALUES (now(), {actor}, {action}, left({subject}, {LongestSubject}), {propertyId})
            """
        );
}
