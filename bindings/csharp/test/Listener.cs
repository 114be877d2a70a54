namespace R1qkp.Tests;

/// <summary>Reports on the solving thread, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class Listener(Action<double> onProgress) : IProgress<double>
{
    public void Report(double value) => onProgress(value);
}
