using Isometry.Generator.Model;

namespace Isometry.Generator.Emit;

/// <summary>Writes the file for one declaration.</summary>
internal static class EnsembleEmitter
{
    /// <summary>The members that a declared class gets, which the user's own must not repeat.</summary>
    public static readonly string[] MemberNames =
        ["M", "N", "Shared", "Spec", "Rows", "Columns", "Apply", "ApplyAdjoint", "ApplyBatch", "ToArray", "isometryOperator", "isometryShared"];

    /// <param name="model">The declaration.</param>
    /// <param name="optimized">Whether the compilation is optimised. If not, the class calls the runtime's kernels.</param>
    public static string Emit(EnsembleModel model, bool optimized) => $"// {model.Type.Name} {optimized}";
}
