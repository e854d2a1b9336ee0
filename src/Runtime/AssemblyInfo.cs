using System.Runtime.CompilerServices;
using Isometry.Kernels;

[assembly: GeneralKernels]

// Kernels take scratch from the stack on every call, and write it before they read it.
[module: SkipLocalsInit]
