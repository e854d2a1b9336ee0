namespace Isometry.Generator.Planning;

/// <summary>The rows that a claim needs, which may be far more than any matrix can have, and the rule that says so.</summary>
internal sealed record RowRule(double Rows, string Name, Strength Strength)
{
    public override string ToString() => $"{Name} ({(Strength == Strength.Proven ? "a theorem" : "an estimate")})";
}
