using Isometry.Numerics;

namespace Isometry;

/// <summary>Checks a batch, and cuts it into pieces for threads, progress and cancellation.</summary>
internal static class Batches
{
    // A multiple of every kernel's tile, so that only the last piece has a ragged end.
    private const int Granule = 48;
    private const int LargestPiece = 32 * Granule;
    private const int PiecesPerThread = 8;
    private const int StagedElements = 1 << 20;

    /// <summary>
    /// How many vectors of this length to stage in scratch memory at once, so that it does not grow with the batch.
    /// </summary>
    public static int StagedVectors(int length) => Math.Clamp(StagedElements / length, 1, 4 * Granule);

    public static void Run<T>(
        LinearOperator<T> op,
        bool adjoint,
        ReadOnlySpan<T> inputs,
        Span<T> outputs,
        int threads,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : unmanaged
    {
        var (inputLength, inputName, outputLength, outputName) =
            adjoint ? (op.Rows, "ys", op.Columns, "xs") : (op.Columns, "xs", op.Rows, "ys");
        int count = Require.WholeVectors(inputs.Length, inputLength, inputName);
        Require.Length(outputs.Length, (long)count * outputLength, outputName);
        Require.Disjoint(inputs, outputs, inputName, outputName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        if (count == 0)
        {
            return;
        }

        if (threads == 1 && progress is null && !cancellationToken.CanBeCanceled)
        {
            RunPiece(op, adjoint, inputs, outputs);
        }
        else
        {
            RunPieces(op, adjoint, inputs, outputs, count, threads, progress, cancellationToken);
        }
    }

    private static unsafe void RunPieces<T>(
        LinearOperator<T> op,
        bool adjoint,
        ReadOnlySpan<T> inputs,
        Span<T> outputs,
        int count,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
        where T : unmanaged
    {
        int inputLength = inputs.Length / count;
        int outputLength = outputs.Length / count;
        int share = ((count - 1) / threads) + 1;

        // Each piece of a swept operator draws the whole matrix, so a thread gets only one, and the first speaks for all.
        var swept = op as SweptOperator<T>;
        int size = swept is null
            ? Math.Min(share, Math.Clamp(share / PiecesPerThread / Granule * Granule, Granule, LargestPiece))
            : share;
        fixed (T* input = inputs, output = outputs)
        {
            T* firstInput = input;
            T* firstOutput = output;
            Workers.For(((count - 1) / size) + 1, threads, Piece, swept is null ? progress : null, cancellationToken);
            (swept is null ? null : progress)?.Report(1);

            void Piece(int index)
            {
                int start = index * size;
                int length = Math.Min(size, count - start);
                var from = new ReadOnlySpan<T>(firstInput + (start * inputLength), length * inputLength);
                var to = new Span<T>(firstOutput + (start * outputLength), length * outputLength);
                if (swept is null)
                {
                    RunPiece(op, adjoint, from, to);
                }
                else
                {
                    swept.Sweep(adjoint, from, to, index == 0 ? progress : null, cancellationToken);
                }
            }
        }
    }

    private static void RunPiece<T>(LinearOperator<T> op, bool adjoint, ReadOnlySpan<T> inputs, Span<T> outputs)
        where T : unmanaged
    {
        if (adjoint)
        {
            op.ApplyAdjointBatchCore(inputs, outputs);
        }
        else
        {
            op.ApplyBatchCore(inputs, outputs);
        }
    }
}
