using CsCheck;

namespace Headroom.Unit.Tests;

internal static class Seeded
{
    /// <summary>
    /// CsCheck seeds only its first case, so each case gets its own fixed stream here, and every run tries the same ones.
    /// </summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> assert, int count = 100)
    {
        for (var index = 0u; index < count; index++)
        {
            cases.Sample(assert, seed: new PCG(index, 0x9E3779B97F4A7C15UL * (index + 1)).ToString(), iter: 1, threads: 1);
        }
    }

    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);
}
