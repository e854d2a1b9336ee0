using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Isometry.Tests;

/// <summary>A process has one register width, so each width gets a process: the program in tests/Portability.</summary>
public class WidthTests
{
    [Theory]
    [InlineData(null, 512)]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableAVX2", 128)]
    [InlineData("DOTNET_EnableHWIntrinsic", 0)]
    public async Task Kernels_and_entry_hashes_hold_at_every_width(string? turnedOff, int mostBits)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "Isometry.Portability.dll");
        string host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"));
        var start = new ProcessStartInfo(host, [program, $"{Math.Min(mostBits, Hardware.VectorBits)}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (turnedOff is not null)
        {
            start.Environment[turnedOff] = "0";
        }

        using Process process = Process.Start(start)!;
        string failures = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, failures);
    }
}
