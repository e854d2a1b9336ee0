using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Isometry.Benchmarks;

/// <summary>
/// A case of a module in Peers/, in a single-threaded Python process that times itself. Peers/serve.py is the other end.
/// </summary>
internal sealed class PythonPeer(Bench bench) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("isometry-peer");
    private Process? process;

    /// <summary>Gives the case a keyword argument: a NumPy array of this shape, or a flat one.</summary>
    public PythonPeer With<T>(string name, ReadOnlySpan<T> values, params int[] shape)
        where T : unmanaged
    {
        string type = typeof(T) == typeof(float) ? "float32"
            : typeof(T) == typeof(double) ? "float64"
            : typeof(T) == typeof(int) ? "int32"
            : typeof(T) == typeof(byte) ? "uint8"
            : throw new NotSupportedException($"{typeof(T)} has no NumPy type here.");
        string file = $"{name}.{type}.{string.Join('x', shape.DefaultIfEmpty(-1))}";
        File.WriteAllBytes(Path.Combine(folder.FullName, file), MemoryMarshal.AsBytes(values));
        return this;
    }

    /// <summary>Gives the case a keyword argument that is one number.</summary>
    public PythonPeer With(string name, double value)
    {
        File.WriteAllText(Path.Combine(folder.FullName, $"{name}.number.1"), value.ToString("R", CultureInfo.InvariantCulture));
        return this;
    }

    /// <summary>Prepares the case and runs it once.</summary>
    public Contender Start(string name, string module, string function)
    {
        string python = Environment.GetEnvironmentVariable("ISOMETRY_PYTHON") ?? "/usr/bin/python3";
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "serve.py");
        process = Process.Start(new ProcessStartInfo(python, ["-B", script, module, function, folder.FullName])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" },
        });
        foreach (string[] version in Answer().Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')))
        {
            bench.Facts[version[0]] = version[1];
        }

        return new Contender(name, () =>
        {
            process!.StandardInput.WriteLine(Contender.ShortestSample.ToString(CultureInfo.InvariantCulture));
            return double.Parse(Answer(), CultureInfo.InvariantCulture);
        });
    }

    /// <summary>What the first run returned, flattened.</summary>
    public double[] Result() =>
        MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Path.Combine(folder.FullName, "result"))).ToArray();

    public void Dispose()
    {
        process?.StandardInput.Close();
        process?.WaitForExit();
        process?.Dispose();
        folder.Delete(recursive: true);
    }

    private string Answer() =>
        process!.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The Python peer stopped; its error is above.");
}
