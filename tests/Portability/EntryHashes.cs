using System.Numerics;
using System.Runtime.InteropServices;

namespace Isometry.Tests;

/// <summary>
/// Format version 1 of the seed-to-matrix map. People have stored vectors made with these matrices: never change a hash.
/// </summary>
internal static class EntryHashes
{
    private const int M = 70;
    private const int N = 131;
    private const ulong Seed = 42;

    // The 64-bit FNV-1a hash of the row-major entries, as floats and as doubles. NumPy computed them, in
    // Runtime.Tests/Reference/seed_map.py and transform_map.py.
    private static readonly (EnsembleSpec Spec, string Single, string Double)[] Matrices =
    [
        (new(Distribution.Gaussian, M, N), "235588BDE95086DC", "B3B67DBDA7B92A57"),
        (new(Distribution.Rademacher, M, N), "36D0319A23226CA5", "D4044843860AADD9"),
        (new(Distribution.Achlioptas, M, N), "F6989EE42B277735", "F7D6D3D22B8B7095"),
        (new(Distribution.Uniform, M, N), "878A9DC1CC512F94", "0B7F0890B92CE5A5"),
        (new(Distribution.VerySparse, M, N), "7285A55C07780F9D", "38F599C00B402B6D"),
        (new(Distribution.SparseJl, M, N), "2319DE9FD37F4245", "404474EA27FD5635"),
        (new(Distribution.Cauchy, M, N), "F3F116B45B738EF2", "DD991F7935FC18E4"),
        (new(Distribution.Stable, M, N) { Alpha = 1.3 }, "F932A0B52056D08E", "11A26F6E7827D815"),
        (new(Distribution.Orthogonal, M, N), "A06D8C8320467B0E", "11C6238A44EE610A"),
        (new(Distribution.Gaussian, M, N) { ColumnSigns = true }, "709B4E8C75A246DC", "7B98C2D11EEF3457"),
    ];

    private static readonly (Distribution Distribution, string Single, string Double)[] Transforms =
    [
        (Distribution.Hadamard, "CEA11BCD28AB6852", "779F966AC2602D15"),
        (Distribution.Fourier, "1AAC8872BF8E8BBE", "ED5F7BD4A96EAD06"),
        (Distribution.Cosine, "896C533BC56DC5D6", "A2C2700AA71D4B2C"),
        (Distribution.Circulant, "62F1E28FCC0125D2", "642AAF43CD414B95"),
        (Distribution.Rotation, "8C2A21ED5E63AA70", "8F1EA5B5B09F4540"),
    ];

    // A transform takes a different route at each of these sizes, so its hash covers them all, one after another.
    private static readonly (int M, int N)[] TransformShapes = [(2, 3), (8, 8), (31, 97), (40, 300), (16, 1024)];

    public static IEnumerable<(string, Action)> Checks() =>
    [
        .. from pin in Matrices
           from storage in new[] { Storage.Stored, Storage.Redrawn }
           select Check<float, double>([pin.Spec with { Storage = storage }], pin.Single, pin.Double),
        .. Transforms.Select(pin => Check<float, double>(AtEveryShape(pin.Distribution), pin.Single, pin.Double)),
        Check<Complex32, Complex>(AtEveryShape(Distribution.Fourier), "6BC36B7A7EC5F6FE", "CFC60E67AEBDEEB5"),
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
        byte[] bytes = MemoryMarshal.AsBytes(entries.AsSpan()).ToArray();
        return $"{bytes.Aggregate(0xCBF29CE484222325, (hash, unit) => (hash ^ unit) * 0x100000001B3):X16}";
    }

    private static void Expect(string pinned, string actual)
    {
        if (actual != pinned)
        {
            throw new InvalidOperationException($"The entries hash to {actual}, not {pinned}.");
        }
    }
}
