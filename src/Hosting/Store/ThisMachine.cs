using System.Runtime;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace Isometry.Hosting;

/// <summary>What a product's last digits can depend on.</summary>
internal static class ThisMachine
{
    public static string Description { get; } = string.Join(
        ", ", Processor(), Hardware.InstructionSet, RuntimeInformation.OSDescription, RuntimeInformation.FrameworkDescription,
        JitInfo.GetCompiledMethodCount() > 0 ? "JIT" : "ahead of time");

    /// <summary>An x86 CPU spells its name in three CPUID leaves. Others go by their architecture.</summary>
    private static string Processor()
    {
        const int Extended = unchecked((int)0x80000000);
        if (!X86Base.IsSupported || X86Base.CpuId(Extended, 0).Eax < Extended + 4)
        {
            return RuntimeInformation.ProcessArchitecture.ToString();
        }

        int[] words =
        [
            .. Enumerable.Range(Extended + 2, 3).Select(leaf => X86Base.CpuId(leaf, 0))
                .SelectMany(part => new[] { part.Eax, part.Ebx, part.Ecx, part.Edx }),
        ];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }
}
