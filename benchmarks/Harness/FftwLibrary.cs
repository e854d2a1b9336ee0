using System.Runtime.InteropServices;

namespace Isometry.Benchmarks;

/// <summary>The entry points of the system's FFTW.</summary>
internal static unsafe partial class FftwLibrary
{
    private const string Singles = "libfftw3f.so.3";
    private const string Doubles = "libfftw3.so.3";

    /// <summary>The version, with the instruction sets that it was built for.</summary>
    public static string Version =>
        Marshal.PtrToStringUTF8(NativeLibrary.GetExport(NativeLibrary.Load(Singles), "fftwf_version"))!;

    [LibraryImport(Singles, EntryPoint = "fftwf_plan_dft")]
    public static partial nint PlanSingle(int rank, ReadOnlySpan<int> shape, void* input, void* output, int sign, uint flags);

    [LibraryImport(Doubles, EntryPoint = "fftw_plan_dft")]
    public static partial nint PlanDouble(int rank, ReadOnlySpan<int> shape, void* input, void* output, int sign, uint flags);

    // Without the transition a call costs what it costs a C program.
    [SuppressGCTransition]
    [LibraryImport(Singles, EntryPoint = "fftwf_execute")]
    public static partial void ExecuteSingle(nint plan);

    [SuppressGCTransition]
    [LibraryImport(Doubles, EntryPoint = "fftw_execute")]
    public static partial void ExecuteDouble(nint plan);

    [LibraryImport(Singles, EntryPoint = "fftwf_destroy_plan")]
    public static partial void DestroySingle(nint plan);

    [LibraryImport(Doubles, EntryPoint = "fftw_destroy_plan")]
    public static partial void DestroyDouble(nint plan);
}
