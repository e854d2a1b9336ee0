using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Isometry.Generator.Analyzers;

/// <summary>Finds the length of an array or a span where it is certain while compiling.</summary>
internal static class ConstantLength
{
    // Locals that name one another in a longer chain, or in a circle while the code is half typed, are not followed.
    private const int LongestChain = 8;

    public static int? Of(IOperation? buffer, int depth = 0) => depth > LongestChain ? null : buffer?.WithoutConversions() switch
    {
        IArrayCreationOperation { DimensionSizes: [{ ConstantValue.Value: int length }] } => length,
        IArrayInitializerOperation initializer => initializer.ElementValues.Length,
        ICollectionExpressionOperation list when !list.Elements.Any(item => item is ISpreadOperation) => list.Elements.Length,
        { Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: { } items } } => items.Expressions.Count,
        { Syntax: StackAllocArrayCreationExpressionSyntax } stack =>
            stack.ChildOperations.FirstOrDefault()?.ConstantValue.Value as int?,
        IInvocationOperation { TargetMethod: { Name: "AsSpan" or "Slice", ContainingNamespace.Name: "System" } } call =>
            call is { TargetMethod.IsStatic: true, Arguments: [var whole] }
                ? Of(whole.Value, depth + 1)
                : call.Arguments.FirstOrDefault(
                    argument => argument.Parameter?.Name == "length")?.Value.ConstantValue.Value as int?,
        ILocalReferenceOperation local => Of(FixedLocals.Around(local).ValueOf(local.Local), depth + 1),
        _ => null,
    };

    /// <summary>The operand under any conversions that keep its elements: those of the language and of the span types.</summary>
    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { OperatorMethod: null or { ContainingNamespace.Name: "System" } } conversion)
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    /// <summary>The locals of one method that keep the value which they were declared with.</summary>
    private sealed class FixedLocals
    {
        private static readonly ConditionalWeakTable<IOperation, FixedLocals> ByMethod = new();

        private readonly Dictionary<ISymbol, IOperation?> values = new(SymbolEqualityComparer.Default);

        private FixedLocals(IOperation body)
        {
            foreach (var operation in body.Descendants())
            {
                if (operation is IVariableDeclaratorOperation { Symbol.IsRef: false } declarator
                    && !values.ContainsKey(declarator.Symbol))
                {
                    values[declarator.Symbol] = declarator.Initializer?.Value;
                }
                else if (operation is ILocalReferenceOperation use && MayWrite(use))
                {
                    values[use.Local] = null;
                }
            }
        }

        public static FixedLocals Around(IOperation operation)
        {
            while (operation.Parent is { } parent)
            {
                operation = parent;
            }

            return ByMethod.GetValue(operation, static body => new(body));
        }

        public IOperation? ValueOf(ILocalSymbol local) => values.TryGetValue(local, out var value) ? value : null;

        private static bool MayWrite(IOperation use) => use.Syntax.Parent is RefExpressionSyntax || use.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == use,
            IArgumentOperation argument => argument.Parameter?.RefKind != RefKind.None,
            ITupleOperation or IAddressOfOperation => true,
            _ => false,
        };
    }
}
