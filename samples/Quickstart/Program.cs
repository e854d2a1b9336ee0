using System.Diagnostics;
using Isometry;
using Isometry.Samples;

float[] images = FashionMnist.Load();
float[] sketches = new float[FashionMnist.Count * Sketch.M];

// Project every image, a few times over for a steady timing.
double seconds = double.PositiveInfinity;
for (int run = 0; run < 20; run++)
{
    long start = Stopwatch.GetTimestamp();
    Sketch.Shared.ApplyBatch(images, sketches);
    seconds = Math.Min(seconds, Stopwatch.GetElapsedTime(start).TotalSeconds);
}

DistortionResult distortion = Distortion.Measure(Sketch.Shared, images);
var (first, second) = distortion.WorstPair;
bool holds = distortion.Max <= Sketch.Epsilon;

Console.WriteLine($"""
    Projected {FashionMnist.Count:N0} Fashion-MNIST images from {Sketch.N} to {Sketch.M} dimensions.
    Instruction set   {Hardware.InstructionSet}
    Throughput        {FashionMnist.Count / seconds:N0} images a second on one thread
    Pairs checked     {distortion.Pairs:N0}
    Worst distortion  {distortion.Max:F3} of a squared distance, between images {first} and {second}
    Typical           {distortion.Quantile(0.5):F3} at the median, {distortion.Quantile(0.99):F3} at the 99th percentile
    Claim             at most {Sketch.Epsilon}: {(holds ? "holds" : "fails")}
    """);
return holds ? 0 : 1;

[Ensemble(Distribution.Gaussian, M = 256, N = FashionMnist.Pixels, Seed = 42)]
[PreservesDistances(Points = FashionMnist.Count, Epsilon = Epsilon)]
internal sealed partial class Sketch
{
    public const double Epsilon = 0.6;
}
