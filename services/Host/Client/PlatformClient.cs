using Headroom.ApiTypes;
using Headroom.Histories;
using Headroom.ServiceDefaults.Api;

namespace Headroom.Host.Client;

/// <summary>The public API, as a back office would call it.</summary>
internal sealed class PlatformClient(Uri address, string apiKey) : ApiClient(Connect(address, apiKey)), IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>With all services in one process, this returns once they have caught up.</summary>
    public Task SetClockAsync(DateTimeOffset now, bool running = false, CancellationToken cancellation = default) =>
        PutAsync("/v1/sandbox/clock", new { now, running }, cancellation);

    /// <summary>The file is held until it is applied.</summary>
    public async Task<ImportView> UploadAsync(string propertyId, Stream file, FileLayout layout, CancellationToken cancellation = default)
    {
        var imports = $"{PropertyPath(propertyId)}/imports";
        var held = await PostAsync<ImportView>($"{imports}?preview=true", file, cancellation);
        return layout.IsEmpty() ? held : await PutAsync<ImportView>($"{imports}/{held.Id}/layout", layout, cancellation);
    }

    /// <summary>Waits for the import to end.</summary>
    public async Task<ImportView> ApplyAsync(
        string propertyId,
        ImportView held,
        bool dryRun = false,
        CancellationToken cancellation = default
    )
    {
        var imports = $"{PropertyPath(propertyId)}/imports";
        var job = await PostAsync<ImportView>($"{imports}/{held.Id}/apply?dryRun={dryRun}", null, cancellation);
        while (job.State == JobState.Running)
        {
            await Task.Delay(PollInterval, cancellation);
            job = await GetAsync<ImportView>($"{imports}/{job.Id}", cancellation);
        }

        return job;
    }

    public void Dispose() => Http.Dispose();

    private static HttpClient Connect(Uri address, string apiKey) =>
        new(new SocketsHttpHandler { UseProxy = !address.IsLoopback })
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromMinutes(10),
            DefaultRequestHeaders = { Authorization = new("Bearer", apiKey) },
        };
}
