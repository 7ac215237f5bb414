using Headroom.ServiceDefaults.Api;

namespace Headroom.Platform.Tests.Support;

internal static class Refused
{
    public static async Task SayingAsync(string cause, Task call) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<ApiException>(() => call)).Message);
}
