using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Isometry.Sampling;

/// <summary>A distribution whose value at each position of a <see cref="WordLine"/> depends on that position's group alone.</summary>
internal readonly struct Law
{
    private const uint OneHalf = 1u << 31;
    private const uint OneSixth = 715_827_883;

    private readonly Kind kind;

    // The standard deviation, magnitude, half-width or index, as the kind needs.
    private readonly double parameter;

    private Law(Kind kind, double parameter) => (this.kind, this.parameter) = (kind, parameter);

    private enum Kind
    {
        Gaussian,
        Signs,
        Ternary,
        Uniform,
        Cauchy,
        Stable,
    }

    public static Law Cauchy => new(Kind.Cauchy, 1);

    public static Law Gaussian(double deviation = 1) => new(Kind.Gaussian, deviation);

    /// <summary>±magnitude: negative where the word's top bit is set.</summary>
    public static Law Signs(double magnitude = 1) => new(Kind.Signs, magnitude);

    /// <summary>±magnitude with probability 1/6 each, and otherwise 0.</summary>
    public static Law Ternary(double magnitude) => new(Kind.Ternary, magnitude);

    public static Law Uniform(double halfWidth) => new(Kind.Uniform, halfWidth);

    public static Law Stable(double alpha) => new(Kind.Stable, alpha);

    /// <summary>Writes the values from the start of group <paramref name="firstGroup"/> on. T is float or double.</summary>
    public void Fill<T>(WordLine line, long firstGroup, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Span<uint> buffer = stackalloc uint[WordPlanes.BufferLength];
        Span<T> lastGroup = stackalloc T[WordLine.Group];
        int planes = kind switch
        {
            Kind.Stable => 4,
            Kind.Cauchy => 2,
            Kind.Gaussian or Kind.Uniform when typeof(T) == typeof(double) => 2,
            _ => 1,
        };

        while (values.Length >= WordLine.Group)
        {
            int length = Math.Min(WordPlanes.Capacity, values.Length / WordLine.Group * WordLine.Group);
            Transform(new WordPlanes(buffer, line, planes, firstGroup, length), values[..length]);
            firstGroup += length / WordLine.Group;
            values = values[length..];
        }

        if (!values.IsEmpty)
        {
            Transform(new WordPlanes(buffer, line, planes, firstGroup, WordLine.Group), lastGroup);
            lastGroup[..values.Length].CopyTo(values);
        }
    }

    private void Transform<T>(WordPlanes words, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        switch (kind)
        {
            case Kind.Gaussian:
                Variates.Gaussian(words, T.CreateTruncating(parameter), values);
                break;
            case Kind.Signs or Kind.Ternary:
                Variates.Ternary(words, kind == Kind.Signs ? OneHalf : OneSixth, T.CreateTruncating(parameter), values);
                break;
            case Kind.Uniform:
                Variates.Uniform(words, T.CreateTruncating(parameter), values);
                break;
            case Kind.Cauchy when typeof(T) == typeof(double):
                Variates.Cauchy(words, MemoryMarshal.Cast<T, double>(values));
                break;
            case Kind.Stable when typeof(T) == typeof(double):
                Variates.Stable(words, parameter, MemoryMarshal.Cast<T, double>(values));
                break;
            default:
                RoundHeavyTails(words, values);
                break;
        }
    }

    // A heavy tail needs more bits than a float has, and for a small α it passes float's range, where it saturates.
    private void RoundHeavyTails<T>(WordPlanes words, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Span<double> exact = stackalloc double[values.Length];
        Transform(words, exact);
        TensorPrimitives.Clamp<double>(exact, float.MinValue, float.MaxValue, exact);
        TensorPrimitives.ConvertTruncating<double, T>(exact, values);
    }
}
