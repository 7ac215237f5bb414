using System.Globalization;
using Headroom.Host;

// Messages and logs read the same on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

return await CommandErrors.RunAsync(Commands.Create(), args);
