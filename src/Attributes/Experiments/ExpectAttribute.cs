namespace Isometry;

/// <summary>Fails an experiment unless a statistic of a measurement is within limits at every chosen grid point.</summary>
/// <param name="measurement">The measurement's name, such as "success" or "error".</param>
/// <example>
/// <code>
/// [Expect("success", AtLeast = 0.95, Where = Parameter.M, From = 70)]
/// [Expect("snr", Of = Statistic.Median, AtLeast = 50, Series = "Myriad")]
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class ExpectAttribute(string measurement) : Attribute
{
    /// <summary>The measurement's name.</summary>
    public string Measurement { get; } = measurement;

    /// <summary>The statistic to hold within the limits. The default is the mean.</summary>
    public Statistic Of { get; set; }

    /// <summary>The lower limit.</summary>
    public double AtLeast { get; set; } = double.NegativeInfinity;

    /// <summary>The upper limit.</summary>
    public double AtMost { get; set; } = double.PositiveInfinity;

    /// <summary>The label of the trials, or the solver, that this applies to. The default is all.</summary>
    public string? Series { get; set; }

    /// <summary>The swept parameter that <see cref="From"/> and <see cref="To"/> refer to. The default is M.</summary>
    public Parameter Where { get; set; }

    /// <summary>Leaves out the grid points where the parameter is below this.</summary>
    public double From { get; set; } = double.NegativeInfinity;

    /// <summary>Leaves out the grid points where the parameter is above this.</summary>
    public double To { get; set; } = double.PositiveInfinity;
}
