namespace R1qkp;

/// <summary>What comes with a status other than Ok.</summary>
internal sealed class Note(string message, double[] details)
{
    public string Message { get; } = message;

    /// <summary>The misses, or the ray, or none.</summary>
    public double[] Details { get; } = details;
}
