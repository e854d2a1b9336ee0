using Isometry.Generator.Emit;
using Isometry.Generator.Model;

namespace Isometry.Generator.Structured;

/// <summary>The butterflies for a declared transform.</summary>
internal static class StructuredKernels
{
    public static IEnumerable<ShapedKernel> For(EnsembleModel model) => throw new NotSupportedException(model.ToString());
}
