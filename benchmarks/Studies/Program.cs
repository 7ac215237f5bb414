using Headroom.Studies;

Dictionary<string, (Action<int> Run, int Size)> studies = new()
{
    ["four-classes"] = (FourClassStudy.Run, 100),
    ["five-classes"] = (FiveClassStudy.Run, 25),
    ["five-class-capacity"] = (FiveClassStudy.RunCapacity, 12),
    ["two-products"] = (LostSalesStudy.RunTwoProducts, 60),
    ["five-products"] = (LostSalesStudy.RunFiveProducts, 10_000),
    ["lost-sales"] = (FourClassStudy.RunLostSales, 100),
    ["speed"] = (SpeedStudy.Run, 500),
};

var size = 0;
if (args.Length is not (1 or 2) || !studies.TryGetValue(args[0], out var study) || (args is [_, var text] && !IsSize(text)))
{
    Console.Error.WriteLine($"usage: Studies {string.Join('|', studies.Keys)} [SIZE, at least 2]");
    return 2;
}

study.Run(size > 0 ? size : study.Size);
return 0;

bool IsSize(string text) => int.TryParse(text, out size) && size >= 2;
