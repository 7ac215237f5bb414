using System.CommandLine;
using System.Globalization;
using Headroom.Host;
using Headroom.Speed.Load;
using Headroom.Speed.Solvers;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

return await CommandErrors.RunAsync(
    new RootCommand("Measures Headroom beside its baselines.") { SolversCommand.Create(), LotsCommand.Create(), LoadCommand.Create() },
    args
);
