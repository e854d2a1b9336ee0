namespace Isometry.Tests;

/// <summary>The same values in the other precision.</summary>
internal static class Conversions
{
    public static float[] Narrow(double[] values) => Array.ConvertAll(values, value => (float)value);

    public static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);
}
