// Compressed sensing MRI: recovers an image from a quarter of its Fourier coefficients, as the image with the least ℓ1 norm
// in a wavelet basis that agrees with them. Usage: Mri [OUTPUT FOLDER]
using System.Numerics;
using Isometry;
using Mri;

const int Size = 256;
string folder = Directory.CreateDirectory(args is [var given, ..] ? given : Path.Combine("artifacts", "mri")).FullName;

double[] original = Phantom.Draw(Size);
bool[] mask = Sampling.VariableDensity(Size, count: Size * Size / 4, seed: 1);
ILinearOperator<Complex> scanner = Transforms.Fourier2D<Complex>(Size, Size, mask);
var measurements = new Complex[scanner.Rows];
scanner.Apply([.. original.Select(pixel => (Complex)pixel)], measurements);

// The plain reconstruction takes the frequencies that were not measured to be zero.
var zeroFilled = new Complex[Size * Size];
scanner.ApplyAdjoint(measurements, zeroFilled);

// The unknowns are the wavelet coefficients: the synthesis makes an image of them, and the scanner measures that.
ILinearOperator<Complex> synthesis = Transforms.Haar2D<Complex>(Size, Size).Adjoint();
RecoveryResult<Complex> result = Recover.BasisPursuit(scanner.Times(synthesis), measurements, new() { Tolerance = 1e-4 });
var recovered = new Complex[Size * Size];
synthesis.Apply(result.Solution, recovered);

Console.WriteLine($"Measured {scanner.Rows} of {Size * Size} Fourier coefficients.");
Console.WriteLine($"Basis pursuit: {result}");
Save("original", original);
Save("zero-filled", [.. zeroFilled.Select(Complex.Abs)]);
Save("recovered", [.. recovered.Select(Complex.Abs)]);
return result.Converged ? 0 : 1;

void Save(string name, double[] image)
{
    // The peak of the phantom is 1.
    double meanSquaredError = image.Zip(original, (pixel, truth) => (pixel - truth) * (pixel - truth)).Average();
    string psnr = meanSquaredError > 0 ? $"PSNR {-10 * Math.Log10(meanSquaredError):F1} dB" : "the reference";
    string path = Path.Combine(folder, name + ".png");
    Png.Write(path, image, Size, title: $"{name}, {psnr}");
    Console.WriteLine($"{name,-12} {psnr,-14} {path}");
}
