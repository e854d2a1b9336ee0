using System.Numerics;
using Isometry.Ensembles;
using Isometry.Numerics;

namespace Isometry;

/// <summary>Makes operators whose shape is known only at run time.</summary>
public static partial class Operators
{
    /// <summary>Draws the same matrix as a declaration with this distribution, shape and seed.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="Complex"/>.</typeparam>
    /// <param name="distribution">The family, with its default settings.</param>
    /// <param name="m">The number of rows.</param>
    /// <param name="n">The number of columns.</param>
    /// <param name="seed">Which matrix of the family.</param>
    /// <exception cref="ArgumentException">No such ensemble exists.</exception>
    public static ILinearOperator<T> Random<T>(Distribution distribution, int m, int n, ulong seed = 0)
        where T : unmanaged => Random<T>(new EnsembleSpec(distribution, m, n), seed);

    /// <summary>Draws the same matrix as a declaration with these settings and this seed.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="Complex"/>.</typeparam>
    /// <param name="ensemble">The family, the shape and any options.</param>
    /// <param name="seed">Which matrix of the family.</param>
    /// <exception cref="ArgumentException">No such ensemble exists.</exception>
    public static ILinearOperator<T> Random<T>(EnsembleSpec ensemble, ulong seed = 0)
        where T : unmanaged => Kernels.Declared.Draw<T>(ensemble, seed);

    /// <summary>Copies a matrix into the layout of the tuned kernels.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="Complex"/>.</typeparam>
    /// <param name="rowMajor">The entries, row after row.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <exception cref="ArgumentException">The sizes disagree, or an entry is NaN or infinite.</exception>
    public static ILinearOperator<T> Dense<T>(ReadOnlySpan<T> rowMajor, int rows, int columns)
        where T : unmanaged
    {
        Element<T>.RequireSupported();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        Require.Length(rowMajor.Length, (long)rows * columns, nameof(rowMajor));
        Require.Finite(rowMajor, nameof(rowMajor), columns);
        return new PlainOperator<T>(rowMajor.ToArray(), rows, columns);
    }
}
