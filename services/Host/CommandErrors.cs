using System.CommandLine;
using Headroom.Histories;
using Headroom.Optimization;
using Headroom.ServiceDefaults;
using Headroom.ServiceDefaults.Api;
using Npgsql;

namespace Headroom.Host;

/// <summary>Something that the user can put right. The message says what.</summary>
internal sealed class CommandException(string message) : Exception(message);

internal static class CommandErrors
{
    /// <summary>After Ctrl-C there are services and a database to stop.</summary>
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(45);

    /// <summary>A mistake of the user's gets one line. Only a bug gets a stack trace.</summary>
    public static async Task<int> RunAsync(Command command, string[] args)
    {
        try
        {
            return await command
                .Parse(args)
                .InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToStop });
        }
        catch (OperationCanceledException error) when (error.InnerException is not TimeoutException)
        {
            return 130;
        }
        catch (Exception error)
            when (error
                    is CommandException
                        or ApiException
                        or SettingException
                        or ModelInputException
                        or UnreadableHistoryException
                        or IOException
                        or UnauthorizedAccessException
                        or NpgsqlException
            )
        {
            await Console.Error.WriteLineAsync(
                error is NpgsqlException
                    ? $"headroom: PostgreSQL: {error.Message.ReplaceLineEndings(" ")}. Check the server, and HEADROOM_DATABASE if it is set."
                    : $"headroom: {error.Message}"
            );
            return 1;
        }
    }
}
