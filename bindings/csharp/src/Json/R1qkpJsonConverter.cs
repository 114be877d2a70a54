using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// Lets System.Text.Json write and read this library's problems and results. Each of them names it in an
/// attribute, so there is nothing to register. It is public for the sake of the source generator.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class R1qkpJsonConverter : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> s_converters = new()
    {
        [typeof(Problem)] = new Converter<Problem>(ProblemJson.Write, ProblemJson.ReadProblem),
        [typeof(Row)] = new Converter<Row>(ProblemJson.Write, ProblemJson.ReadRow),
        [typeof(SparseVectors)] = new Converter<SparseVectors>(BlockJson.Write, BlockJson.ReadSparseVectors),
        [typeof(RowBlock)] = new Converter<RowBlock>(BlockJson.Write, BlockJson.ReadRowBlock),
        [typeof(Hessian)] = new Converter<Hessian>(BlockJson.Write, BlockJson.ReadHessian),
        [typeof(LeastSquares)] = new Converter<LeastSquares>(BlockJson.Write, BlockJson.ReadLeastSquares),
        [typeof(SolutionPath)] = new Converter<SolutionPath>(ResultJson.Write, ResultJson.ReadPath),
        [typeof(Result)] = new Converter<Result>(ResultJson.Write, ResultJson.ReadResult),
        [typeof(Solution)] = new Converter<Solution>(ResultJson.Write, ResultJson.ReadSolution),
        [typeof(Interval)] = new Converter<Interval>(ResultJson.Write, ResultJson.ReadInterval),
        [typeof(Check)] = new Converter<Check>(ResultJson.Write, ResultJson.ReadCheck),
        [typeof(DualPoint)] = new Converter<DualPoint>(ResultJson.Write, ResultJson.ReadDualPoint),
    };

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => s_converters.ContainsKey(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        s_converters[typeToConvert];

    private sealed class Converter<T>(Action<ObjectWriter, T> write, Func<ObjectReader, T> read) : JsonConverter<T>
    {
        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            new ObjectWriter(writer, options).Object(value, write);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using JsonDocument document = JsonDocument.ParseValue(ref reader);
            return ObjectReader.Read(document.RootElement, options, read);
        }
    }
}
