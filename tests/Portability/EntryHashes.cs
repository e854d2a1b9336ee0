using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Isometry.Tests;

/// <summary>Format version 1 of the seed-to-matrix map. People have stored vectors made with these matrices: never change a hash.</summary>
internal static class EntryHashes
{
    private const int M = 70;
    private const int N = 131;
    private const ulong Seed = 42;

    // The first 64 bits of the SHA-256 of the row-major entries, as floats and as doubles. NumPy computed them, in
    // Runtime.Tests/Reference/seed_map.py and transform_map.py.
    private static readonly (EnsembleSpec Spec, string Single, string Double)[] Matrices =
    [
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
    ];

    private static readonly (Distribution Distribution, string Single, string Double)[] Transforms =
    [
        (Distribution.Hadamard, "61F5C93F30A715A6", "FC310FF32AB34750"),
        (Distribution.Fourier, "99F5BD0CDEE1E274", "7BCAEBB711171784"),
        (Distribution.Cosine, "29358A23DD2BB489", "8AA2010C22D250E2"),
        (Distribution.Circulant, "B9FE260A5EBDBFE5", "75A907B9A9796AC2"),
        (Distribution.Rotation, "D8D4AA818B7A4C32", "F6853E6F3C861CC5"),
    ];

    // A transform takes a different route at each of these sizes, so its hash covers them all, one after another.
    private static readonly (int M, int N)[] TransformShapes = [(2, 3), (8, 8), (31, 97), (40, 300), (16, 1024)];

    public static IEnumerable<(string, Action)> Checks() =>
    [
        .. from pin in Matrices
           from storage in new[] { Storage.Stored, Storage.Redrawn }
           select Check<float, double>([pin.Spec with { Storage = storage }], pin.Single, pin.Double),
        .. Transforms.Select(pin => Check<float, double>(AtEveryShape(pin.Distribution), pin.Single, pin.Double)),
        Check<Complex32, Complex>(AtEveryShape(Distribution.Fourier), "6FCD54126EA1344A", "9A4842D9D961369B"),
    ];

    private static EnsembleSpec[] AtEveryShape(Distribution distribution) =>
        [.. TransformShapes.Select(shape => new EnsembleSpec(distribution, shape.M, shape.N))];

    private static (string, Action) Check<TSingle, TDouble>(EnsembleSpec[] specs, string singles, string doubles)
        where TSingle : unmanaged
        where TDouble : unmanaged =>
        ($"{specs[0]}", () => Expect($"{singles} {doubles}", $"{Hash<TSingle>(specs)} {Hash<TDouble>(specs)}"));

    private static string Hash<T>(EnsembleSpec[] specs)
        where T : unmanaged
    {
        T[] entries = [.. specs.SelectMany(spec => Operators.Random<T>(spec, Seed).ToArray())];
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(entries.AsSpan())), 0, 8);
    }

    private static void Expect(string pinned, string actual)
    {
        if (actual != pinned)
        {
            throw new InvalidOperationException($"The entries hash to {actual}, not {pinned}.");
        }
    }
}
