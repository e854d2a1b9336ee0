using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Isometry.Tests;

/// <summary>Format version 1 of the seed-to-matrix map. People have stored vectors made with these matrices: never change a hash.</summary>
internal static class EntryHashes
{
    private const int M = 70;
    private const int N = 131;
    private const ulong Seed = 42;

    // The first 64 bits of the SHA-256 of the row-major entries, as floats and as doubles.
    private static readonly (EnsembleSpec Spec, string Single, string Double)[] Pinned =
    [
        // Computed with NumPy, by Runtime.Tests/Reference/seed_map.py.
        (new(Distribution.Gaussian, M, N), "C2266672695F1C08", "B75223C76CC83090"),
        (new(Distribution.Rademacher, M, N), "734B197CB4F29466", "494E0C0A17D65D1E"),
        (new(Distribution.Achlioptas, M, N), "C91DE59A846773FB", "0BCCF42E5F9BC3CB"),
        (new(Distribution.Uniform, M, N), "3ED830246F4A6F3C", "975AF82BF631E9F3"),
        (new(Distribution.VerySparse, M, N), "CA6D763F1E1FDA66", "6E7CD61FC738F2DA"),
        (new(Distribution.SparseJl, M, N), "BA54056651965CE2", "1E92A1EB99514236"),
        (new(Distribution.Cauchy, M, N), "D7B972912ABD2A1C", "E790C3A42D5EC4F1"),
        (new(Distribution.Stable, M, N) { Alpha = 1.3 }, "3BC0AD32C5CD7644", "29EBC363A4FF5B1A"),
        (new(Distribution.Orthogonal, M, N), "F98AA6D750F2B77C", "1D35BA289B98E306"),
        (new(Distribution.Gaussian, M, N) { ColumnSigns = true }, "4579BCB4E302B7F8", "077A712AA1424AB0"),

        // Computed by Isometry, whose entries the transforms' own tests compare with their definitions.
        (new(Distribution.Hadamard, M, N), "67617E967BEAE5BF", "9AB9C48EF80B38D0"),
        (new(Distribution.Fourier, M, N), "D94D5036A2211446", "491C801CEB798B6A"),
        (new(Distribution.Cosine, M, N), "933CF85137E30C87", "4F77291DBEE9B75A"),
        (new(Distribution.Circulant, M, N), "EA9875389ED459B1", "33E54136D76ED6DF"),
        (new(Distribution.Rotation, M, N), "6A3EE6E8043367FB", "C5FDD72DBAC01DE4"),
    ];

    public static IEnumerable<(string, Action)> Checks() =>
        from pin in Pinned
        from storage in pin.Spec.Distribution < Distribution.Orthogonal ? new[] { Storage.Stored, Storage.Redrawn } : [Storage.Automatic]
        let spec = pin.Spec with { Storage = storage }
        select ($"{spec}", (Action)(() => Expect($"{pin.Single} {pin.Double}", $"{Hash<float>(spec)} {Hash<double>(spec)}")));

    private static string Hash<T>(EnsembleSpec spec)
        where T : unmanaged =>
        Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(Operators.Random<T>(spec, Seed).ToArray().AsSpan())), 0, 8);

    private static void Expect(string pinned, string actual)
    {
        if (actual != pinned)
        {
            throw new InvalidOperationException($"The entries hash to {actual}, not {pinned}.");
        }
    }
}
