using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using Headroom.Host;
using Headroom.Host.Demo;
using Headroom.Host.Serving;

// Messages and logs read the same on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

var headroom = new Command("headroom", "Sells the rooms that would stay empty, at the fee that pays.")
{
    new HelpOption(),
    new VersionOption(),
    DemoCommand.Create(),
    ServeCommand.Create(),
    PlanCommand.Create(),
    BacktestCommand.Create(),
    ImportCommand.Create(),
};
return await CommandErrors.RunAsync(headroom, args);
