using System.Net;
using Microsoft.AspNetCore.Diagnostics;

namespace Headroom.WebConsole.Shell;

/// <summary>Shows a problem to a browser as a page. It depends on nothing, since anything may be what failed.</summary>
internal sealed class ErrorPages : IProblemDetailsWriter, IExceptionHandler
{
    public bool CanWrite(ProblemDetailsContext context) =>
        context.HttpContext.Request is var request
        && !request.Path.StartsWithSegments("/v1")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public async ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var (response, detail) = (context.HttpContext.Response, context.ProblemDetails.Detail);
        var (title, advice) = response.StatusCode switch
        {
            StatusCodes.Status400BadRequest => (
                "That did not go through",
                detail ?? "The form may have been open for too long. Go back, reload it and try again."
            ),
            StatusCodes.Status403Forbidden => (
                "You do not have access to this",
                "Your role or your properties do not include it. An admin can change that."
            ),
            StatusCodes.Status404NotFound => ("There is nothing here", detail ?? "Check the address."),
            < StatusCodes.Status500InternalServerError => ("That did not go through", detail),
            StatusCodes.Status500InternalServerError => ("Something went wrong", "It has been logged. Please try again."),
            _ => ("Part of Headroom is not answering", "Please try again in a moment."),
        };
        var operations =
            response.StatusCode > StatusCodes.Status500InternalServerError ? """ · <a href="/operations">Operations</a>""" : "";
        response.ContentType = "text/html; charset=utf-8";
        await response.WriteAsync(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
              <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
              <title>{title} · Headroom</title><link rel="icon" href="data:,"><link rel="stylesheet" href="{ShellSetup.StylesUrl}">
            </head>
            <body class="alone"><main><h1>{title}</h1><p>{WebUtility.HtmlEncode(
                advice
            )}</p><p><a href="/">Back to the start</a>{operations}</p></main></body>
            </html>
            """
        );
    }

    /// <summary>What the API refused a page, the page refuses its reader.</summary>
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (exception is ApiException refusal)
        {
            await TypedResults.Problem(refusal.Message, statusCode: (int)refusal.Status).ExecuteAsync(httpContext);
        }

        return exception is ApiException;
    }
}
