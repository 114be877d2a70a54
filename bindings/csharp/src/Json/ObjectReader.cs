using System.Globalization;
using System.Text.Json;

namespace R1qkp;

/// <summary>
/// Reads the members of a JSON object. Lest a bound be dropped for its spelling, names match in any case, and a member
/// that is unknown or stands twice is refused. One whose name starts with $, such as $schema, is passed over.
/// </summary>
internal sealed class ObjectReader
{
    private readonly Dictionary<string, JsonElement> _unread = new(StringComparer.OrdinalIgnoreCase);
    private readonly JsonSerializerOptions _options;

    private ObjectReader(JsonSerializerOptions options) => _options = options;

    public static T Read<T>(JsonElement element, JsonSerializerOptions options, Func<ObjectReader, T> readMembers)
    {
        ObjectReader reader = new(options);
        foreach (JsonProperty member in Require(element, JsonValueKind.Object, typeof(T).Name).EnumerateObject())
        {
            if (reader._unread.ContainsKey(member.Name))
            {
                throw new JsonException($"A {typeof(T).Name} has the member {member.Name} twice.");
            }
            reader._unread[member.Name] = member.Value;
        }
        T value;
        try
        {
            value = readMembers(reader);
        }
        catch (ArgumentException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
        return reader._unread.Keys.FirstOrDefault(name => name.FirstOrDefault() != '$') is { } unknown
            ? throw new JsonException($"A {typeof(T).Name} has no member {unknown}.")
            : value;
    }

    public static JsonException Missing(string name) => new($"{name} is missing.");

    public bool Has(string name) => _unread.ContainsKey(name) || _unread.ContainsKey(Spelled(name));

    public void Skip(params string[] names) => System.Array.ForEach(names, name => Take(name));

    public bool Flag(string name) => Take(name) is { } flag
        && (flag.ValueKind == JsonValueKind.False ? flag : Require(flag, JsonValueKind.True, name)).GetBoolean();

    public string? Text(string name) => Take(name) is { } text ? Require(text, JsonValueKind.String, name).GetString() : null;

    public string[] Texts(string name) => List(name, text => Require(text, JsonValueKind.String, name).GetString()!);

    public int Count(string name) => AsInteger(Number(name), name, least: 0);

    public int[] Integers(string name) => System.Array.ConvertAll(Numbers(name) ?? throw Missing(name), number => AsInteger(number, name));

    public double[][] Matrix(string name) => Has(name) ? List(name, row => AsNumbers(row, name)) : throw Missing(name);

    public T? Object<T>(string name, Func<ObjectReader, T> readMembers) where T : class =>
        Take(name) is { } item ? Read(item, _options, readMembers) : null;

    public double? OptionalNumber(string name) => Take(name) is { } number ? AsNumber(number, name) : null;

    public double Number(string name) => OptionalNumber(name) ?? throw Missing(name);

    public double[]? Numbers(string name) => Take(name) is { } numbers ? AsNumbers(numbers, name) : null;

    /// <summary>One of a problem's arrays.</summary>
    public ReadOnlyMemory<double> Array(string name) => Take(name) is { } array ? AsArray(array, name) : default;

    public ReadOnlyMemory<double>[] Arrays(string name) => List(name, array => AsArray(array, name));

    public T[] Objects<T>(string name, Func<ObjectReader, T> readMembers) =>
        List(name, item => Read(item, _options, readMembers));

    public T Enum<T>(string name) where T : struct, Enum
    {
        string text = (Take(name) ?? throw Missing(name)).ToString();
        // Any number parses, but only a defined one has a name.
        return System.Enum.TryParse(text.Replace("_", "").Replace("-", ""), ignoreCase: true, out T value)
            && char.IsLetter(value.ToString()[0]) && text[0] != '-'
            ? value
            : throw new JsonException($"{name} cannot be {text}.");
    }

    private string Spelled(string name) => _options.PropertyNamingPolicy?.ConvertName(name) ?? name;

    private JsonElement? Take(string name)
    {
        string key = _unread.ContainsKey(Spelled(name)) ? Spelled(name) : name;
        if (!key.Equals(name, StringComparison.OrdinalIgnoreCase) && _unread.ContainsKey(name))
        {
            throw new JsonException($"{name} stands twice, the second time as {key}.");
        }
        return _unread.TryGetValue(key, out JsonElement value) && _unread.Remove(key) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;
    }

    private T[] List<T>(string name, Func<JsonElement, T> readItem) =>
        Take(name) is { } list ? [.. Require(list, JsonValueKind.Array, name).EnumerateArray().Select(readItem)] : [];

    // An array that is not given is written as [].
    private static ReadOnlyMemory<double> AsArray(JsonElement element, string name) =>
        element.ValueKind != JsonValueKind.Array ? Problem.Each(AsNumber(element, name))
        : element.GetArrayLength() > 0 ? AsNumbers(element, name)
        : default(ReadOnlyMemory<double>);

    private static int AsInteger(double number, string name, int least = int.MinValue) =>
        number >= least && number == (int)number ? (int)number : throw new JsonException($"{name} cannot be {number}.");

    private static double[] AsNumbers(JsonElement element, string name) =>
        [.. Require(element, JsonValueKind.Array, name).EnumerateArray().Select(entry => AsNumber(entry, name))];

    private static double AsNumber(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.String
        && double.TryParse(element.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double spelled)
            ? spelled
            : Require(element, JsonValueKind.Number, name).GetDouble();

    private static JsonElement Require(JsonElement element, JsonValueKind kind, string name) =>
        element.ValueKind == kind
            ? element
            : throw new JsonException($"{name} has a JSON {element.ValueKind} where it needs a JSON {kind}.");
}
