#if !NET
namespace System.Runtime.CompilerServices;

/// <summary>.NET Standard lacks this, and the compiler knows it by its name.</summary>
[AttributeUsage(AttributeTargets.Struct)]
internal sealed class CollectionBuilderAttribute(Type builderType, string methodName) : Attribute
{
    public Type BuilderType { get; } = builderType;
    public string MethodName { get; } = methodName;
}
#endif
