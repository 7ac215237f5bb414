namespace Headroom.Host.Serving;

/// <summary>The folder of an embedded platform, held by one process at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly string path;
    private readonly FileStream held;

    private DataFolder(string path, FileStream held) => (this.path, this.held) = (path, held);

    public static DataFolder Open(string path)
    {
        path = Directory.CreateDirectory(path).FullName;
        try
        {
            return new DataFolder(
                path,
                new FileStream(Path.Combine(path, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
            );
        }
        catch (IOException error)
        {
            throw new CommandException(
                $"Another Headroom seems to be using {path}. Stop it, or choose another folder with --data. ({error.Message})"
            );
        }
    }

    public static FileStream CreatePrivate(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.Create,
            Access = FileAccess.Write,
            Options = FileOptions.WriteThrough,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    public string PathOf(string name) => Path.Combine(path, name);

    /// <summary>Made on first use, in a file that only its owner can read.</summary>
    public string Secret(string name)
    {
        if (new FileInfo(PathOf(name)) is not { Exists: true, Length: > 0 })
        {
            using var file = new StreamWriter(CreatePrivate(PathOf(name)));
            file.WriteLine(ServiceDefaults.Api.Secret.New());
        }

        return File.ReadAllText(PathOf(name)).Trim();
    }

    public void Dispose() => held.Dispose();
}
