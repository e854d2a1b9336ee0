namespace Isometry.Kernels;

/// <summary>Asks the generator for the kernels that serve any shape.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class GeneralKernelsAttribute : Attribute;
