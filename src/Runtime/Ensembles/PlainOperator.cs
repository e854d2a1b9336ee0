using System.Numerics;
using Isometry.Numerics;

namespace Isometry.Ensembles;

internal sealed class PlainOperator<T>(T[] entries, int rows, int columns) : LinearOperator<T>(rows, columns)
    where T : unmanaged
{
    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y)
    {
        for (int i = 0; i < Rows; i++)
        {
            Complex sum = 0;
            for (int j = 0; j < Columns; j++)
            {
                sum += Element<T>.ToComplex(entries[(i * Columns) + j]) * Element<T>.ToComplex(x[j]);
            }

            y[i] = Element<T>.From(sum);
        }
    }

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x)
    {
        for (int j = 0; j < Columns; j++)
        {
            Complex sum = 0;
            for (int i = 0; i < Rows; i++)
            {
                sum += Complex.Conjugate(Element<T>.ToComplex(entries[(i * Columns) + j])) * Element<T>.ToComplex(y[i]);
            }

            x[j] = Element<T>.From(sum);
        }
    }
}
