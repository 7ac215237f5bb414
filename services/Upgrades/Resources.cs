namespace Headroom.Upgrades;

/// <summary>Templates and styles are built into the assembly, so that the program runs from any folder.</summary>
internal static class Resources
{
    public static string Read(string name)
    {
        using var text = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
