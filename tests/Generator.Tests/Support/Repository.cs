namespace Isometry.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    private static string Find(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("These tests read the docs, so they must run inside the checkout.")
        : File.Exists(Path.Combine(folder.FullName, "Codegen.sln")) ? folder.FullName
        : Find(folder.Parent);
}
