namespace Isometry.Benchmarks;

/// <summary>A measured plan of the system's FFTW, out of place, between two pinned buffers. T is float or double.</summary>
internal sealed class Fftw<T> : IDisposable
    where T : unmanaged
{
    private readonly nint plan;

    /// <summary>Plans the forward complex transform of the given dimensions. Planning overwrites both buffers.</summary>
    public unsafe Fftw(ReadOnlySpan<int> dimensions, Span<T> input, Span<T> output)
    {
        const int Forward = -1, Measure = 0;
        fixed (T* from = input, to = output)
        {
            plan = typeof(T) == typeof(float)
                ? FftwLibrary.PlanSingle(dimensions.Length, dimensions, from, to, Forward, Measure)
                : FftwLibrary.PlanDouble(dimensions.Length, dimensions, from, to, Forward, Measure);
        }
    }

    public void Execute()
    {
        if (typeof(T) == typeof(float))
        {
            FftwLibrary.ExecuteSingle(plan);
        }
        else
        {
            FftwLibrary.ExecuteDouble(plan);
        }
    }

    public void Dispose()
    {
        if (typeof(T) == typeof(float))
        {
            FftwLibrary.DestroySingle(plan);
        }
        else
        {
            FftwLibrary.DestroyDouble(plan);
        }
    }
}
