using CsCheck;

namespace Isometry.Tests;

internal static class SeededCases
{
    /// <summary>
    /// Checks the same cases in every run. CsCheck's seed fixes only its first iteration, so that one holds them all.
    /// </summary>
    public static void ForSeededCases<T>(this Gen<T> cases, int count, Action<T> check) =>
        cases.Array[count].Sample(all => Array.ForEach(all, check), seed: "0000000000aa", iter: 1, threads: 1);
}
