using Headroom.ServiceDefaults.Work;

namespace Headroom.Unit.Tests;

public sealed class BatcherTests
{
    private readonly TaskCompletionSource begun = new(),
        mayEnd = new();
    private readonly List<string> batches = [];

    [Fact]
    public async Task Those_who_come_during_a_batch_share_the_next_unless_they_are_the_same()
    {
        var answers = await AskDuringABatchAsync("a1", "b1", "a2", "c1");

        Assert.Equal(["A1", "B1", "A2", "C1"], await Task.WhenAll(answers));
        Assert.Equal(["first", "a1 b1", "a2 c1"], batches);
    }

    [Fact]
    public async Task An_item_that_fails_its_batch_fails_alone()
    {
        var answers = await AskDuringABatchAsync("a1", "poison", "b1");

        await Assert.ThrowsAsync<InvalidDataException>(() => answers[1]);
        Assert.Equal(("A1", "B1"), (await answers[0], await answers[2]));
    }

    private async Task<Task<string>[]> AskDuringABatchAsync(params string[] items)
    {
        var batcher = new Batcher<string, string>(RunAsync, identity: item => item[..1]);
        _ = batcher.AskAsync("key", "first");
        await begun.Task;
        var answers = Array.ConvertAll(items, item => batcher.AskAsync("key", item));
        mayEnd.SetResult();
        return answers;
    }

    private async Task<IEnumerable<string>> RunAsync(string key, List<string> items)
    {
        batches.Add(string.Join(' ', items));
        begun.TrySetResult();
        await mayEnd.Task;
        return items.Contains("poison") ? throw new InvalidDataException(key) : items.Select(item => item.ToUpperInvariant());
    }
}
