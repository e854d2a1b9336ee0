namespace Isometry.Hosting;

/// <summary>Something that the user can put right. The message is all that they see.</summary>
internal sealed class BadInputException(string message) : Exception(message);
