using System.Data;
using Headroom.Settlement.Ledger;
using Headroom.Settlement.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Settlement.Statements;

internal static class StatementEndpoints
{
    public static void MapStatements(this IEndpointRouteBuilder routes)
    {
        var statements = routes.MapProperty("Ledger", Scope.Reports).MapGroup("/statements/{month}");
        statements
            .MapGet("", GetAsync)
            .WithSummary("Read the statement of a month, or from it through another, for the property or for one party");
        statements.MapGet("/csv", GetCsvAsync).Produces<Stream>(contentType: "text/csv").WithSummary("Download a statement's lines as CSV");
        statements
            .MapGet("/xlsx", GetExcelAsync)
            .Produces<Stream>(contentType: StatementFiles.ExcelType)
            .WithSummary("Download a statement for Excel");
    }

    private static Task<Results<Ok<Statement>, ProblemHttpResult>> GetAsync([AsParameters] Request request) =>
        request.AnswerAsync<Ok<Statement>>(async query => TypedResults.Ok(await request.SummariseAsync(query)));

    private static Task<Results<PushStreamHttpResult, ProblemHttpResult>> GetCsvAsync([AsParameters] Request request) =>
        request.AnswerAsync(query =>
            Task.FromResult<Results<PushStreamHttpResult, ProblemHttpResult>>(
                TypedResults.Stream(
                    file => StatementFiles.WriteCsvAsync(file, query.Lines(), request.Cancellation),
                    "text/csv; charset=utf-8",
                    $"{query.FileName}.csv"
                )
            )
        );

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> GetExcelAsync([AsParameters] Request request) =>
        request.AnswerAsync<FileContentHttpResult>(async query =>
            await request.SummariseAsync(query) is { LineCount: <= StatementFiles.MaxExcelLines } statement
                ? TypedResults.File(
                    StatementFiles.Excel(statement, await query.Lines().ToListAsync(request.Cancellation)),
                    StatementFiles.ExcelType,
                    $"{query.FileName}.xlsx"
                )
                : Problems.Invalid(
                    "through",
                    $"gives more than {StatementFiles.MaxExcelLines:N0} lines. Take fewer months, or the CSV file."
                )
        );

    internal readonly record struct Request(
        [property: FromRoute(Name = "propertyId")] string PropertyId,
        [property: FromRoute(Name = "month")] string First,
        [property: FromQuery(Name = "through")] string? Last,
        [property: FromQuery(Name = "party")] string? Party,
        SettlementDb Db,
        Journal Journal,
        CancellationToken Cancellation
    )
    {
        public async Task<Statement> SummariseAsync(StatementQuery query) =>
            await query.SummariseAsync(await Journal.ClosedThroughAsync(PropertyId, Cancellation), Cancellation);

        public Task<Results<TReply, ProblemHttpResult>> AnswerAsync<TReply>(
            Func<StatementQuery, Task<Results<TReply, ProblemHttpResult>>> answer
        )
            where TReply : IResult
        {
            var (db, party, cancellation, first, last) = (Db, Party, Cancellation, Month.Read(First), Month.Read(Last ?? First));
            var errors = new FieldErrors();
            errors.Require(first is not null, "month", Month.Rule);
            errors.Require(first is null || last >= first, "through", $"{Month.Rule} It cannot be before the first.");
            errors.RequireText(party, 200, "party");
            return db.ReadAsync<TReply>(
                PropertyId,
                async property =>
                {
                    if (errors.Count > 0)
                    {
                        return Problems.Invalid(errors);
                    }

                    // One view of the ledger, so that the balances and the lines agree even while entries are posted.
                    await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
                    return
                        party is null
                        || await db.Contracts.AnyAsync(each => each.PropertyId == property.Id && each.Buyer == party, cancellation)
                        ? await answer(new StatementQuery(db, property, first!.Value, last!.Value, party))
                        : Problems.NotFound("buyer", party);
                },
                cancellation
            );
        }
    }
}
