using System.CommandLine;
using System.CommandLine.Help;
using Headroom.Host.Backups;
using Headroom.Host.Demo;
using Headroom.Host.Serving;

namespace Headroom.Host;

internal static class Commands
{
    public static Command Create() =>
        new("headroom", "Sells the rooms that would stay empty, at the fee that pays.")
        {
            new HelpOption(),
            new VersionOption(),
            DemoCommand.Create(),
            ServeCommand.Create(),
            PlanCommand.Create(),
            BacktestCommand.Create(),
            ImportCommand.Create(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
        };
}
