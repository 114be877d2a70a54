using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace R1qkp;

/// <summary>Writes the members of a JSON object, under the caller's naming policy.</summary>
internal sealed class ObjectWriter(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    public void Object<T>(T value, Action<ObjectWriter, T> writeMembers)
    {
        writer.WriteStartObject();
        writeMembers(this, value);
        writer.WriteEndObject();
    }

    /// <summary>Starts a member, whose value comes next.</summary>
    public ObjectWriter this[string name]
    {
        get
        {
            writer.WritePropertyName(options.PropertyNamingPolicy?.ConvertName(name) ?? name);
            return this;
        }
    }

    public void Text(string text) => writer.WriteStringValue(text);

    public void OptionalText(string name, string? text)
    {
        if (text is not null)
        {
            this[name].Text(text);
        }
    }

    public void Flag(bool flag) => writer.WriteBooleanValue(flag);

    public void Integers(int[] integers) => List(integers, writer.WriteNumberValue);

    /// <summary>JSON has no number for an infinite bound, so that is written as "Infinity".</summary>
    public void Number(double number)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
        {
            Text(number.ToString(CultureInfo.InvariantCulture));
        }
        else
        {
            writer.WriteNumberValue(number);
        }
    }

    public void Numbers(ReadOnlyMemory<double> numbers)
    {
        if (SingleNumber.Is(numbers))
        {
            Number(numbers.Span[0]);
            return;
        }
        writer.WriteStartArray();
        foreach (double number in numbers.Span)
        {
            Number(number);
        }
        writer.WriteEndArray();
    }

    public void List<T>(IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
        }
        writer.WriteEndArray();
    }

    /// <summary>By the caller's converter for the type, if there is one.</summary>
    public void Enum<T>(T value) where T : struct, Enum
    {
        if (options.TryGetTypeInfo(typeof(T), out JsonTypeInfo? info))
        {
            JsonSerializer.Serialize(writer, value, info);
        }
        else
        {
            writer.WriteNumberValue(Convert.ToInt32(value, CultureInfo.InvariantCulture));
        }
    }
}
