namespace Isometry.Search;

/// <summary>
/// A query's key for a quantised code: Square · size² + Linear · size + Product · correction · sum + Constant.
/// </summary>
internal readonly record struct KeyFormula(double Square, double Linear, double Product, double Constant);
