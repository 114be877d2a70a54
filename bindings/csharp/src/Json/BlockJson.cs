using System.Text.Json;

namespace R1qkp;

/// <summary>The JSON of sparse vectors, and of the parts of a problem that hold many vectors.</summary>
internal static class BlockJson
{
    private const string Starts = "Starts", Places = "Vectors", Variables = "Variables", Values = "Values";
    private const string Levels = "Levels", Groups = "Groups", Matrix = "Matrix", Design = "Design", SparseDesign = "SparseDesign";

    public static void Write(ObjectWriter json, SparseVectors vectors) => WriteSparse(json, vectors.Vectors);

    public static SparseVectors ReadSparseVectors(ObjectReader json)
    {
        ReadOnlyMemory<double> values = json.Array(Values);
        values = Problem.IsGiven(values) ? values : Array.Empty<double>();
        if (json.Has(Groups))
        {
            return new(Vectors.Grouping(json.Integers(Groups), json.Texts(Levels), values));
        }
        int size = json.Count(nameof(SparseVectors.Size));
        return json.Has(Starts)
            ? SparseVectors.Compressed(size, json.Integers(Starts), json.Integers(Variables), values)
            : SparseVectors.Triplets(json.Count(nameof(SparseVectors.Count)), size, json.Integers(Places), json.Integers(Variables), values);
    }

    public static void Write(ObjectWriter json, RowBlock rows)
    {
        json[nameof(rows.A)].Object(rows.A, Write);
        json[nameof(rows.BLower)].Numbers(rows.BLower);
        json[nameof(rows.BUpper)].Numbers(rows.BUpper);
        json.OptionalText(nameof(rows.Name), rows.Name);
    }

    public static RowBlock ReadRowBlock(ObjectReader json) => new RowBlock(
        json.Object(nameof(RowBlock.A), ReadSparseVectors) ?? throw ObjectReader.Missing(nameof(RowBlock.A)),
        json.Array(nameof(RowBlock.BLower)),
        json.Array(nameof(RowBlock.BUpper))).Named(json.Text(nameof(RowBlock.Name)));

    public static void Write(ObjectWriter json, Hessian hessian)
    {
        WriteDense(json[Matrix], hessian.Matrix);
        json[nameof(hessian.Tolerance)].Number(hessian.Tolerance);
    }

    public static Hessian ReadHessian(ObjectReader json) =>
        new(json.Matrix(Matrix), json.OptionalNumber(nameof(Hessian.Tolerance)) ?? 0);

    public static void Write(ObjectWriter json, LeastSquares observations)
    {
        if (observations.Design.IsSparse)
        {
            json[SparseDesign].Object(observations.Design, WriteSparse);
        }
        else
        {
            WriteDense(json[Design], observations.Design);
        }
        json[nameof(observations.Response)].Numbers(observations.Response);
        json[nameof(observations.Weights)].Numbers(observations.Weights);
    }

    public static LeastSquares ReadLeastSquares(ObjectReader json)
    {
        Numbers response = json.Array(nameof(LeastSquares.Response)), weights = json.Array(nameof(LeastSquares.Weights));
        return json.Object(SparseDesign, ReadSparseVectors) is { } sparse
            ? new(sparse, response, weights)
            : new(json.Matrix(Design), response, weights);
    }

    public static void WritePages(ObjectWriter json, SolutionPath path)
    {
        json["Shape"].Integers([path.Shape.Size, path.Shape.Rows, path.Shape.Factors]);
        json[nameof(path.Table)].Numbers(path.Table);
        json[nameof(path.Pages)].List(path.Pages, page => json.Numbers(page));
    }

    public static SolutionPath ReadPages(ObjectReader json, Verdict verdict, double error, bool isEndless)
    {
        int[] shape = json.Integers("Shape");
        double[] table = json.Numbers(nameof(SolutionPath.Table)) ?? throw ObjectReader.Missing(nameof(SolutionPath.Table));
        double[][] pages = json.Matrix(nameof(SolutionPath.Pages));
        bool isSound = shape.Length == 3 && shape.Min() >= 0 && table.Length % SolutionPath.LineSize == 0
            && table.Where((_, k) => k % SolutionPath.LineSize == SolutionPath.PageColumn).All(page => page >= 0 && page < pages.Length);
        return isSound
            ? new(verdict, error, isEndless, (shape[0], shape[1], shape[2]), table, pages)
            : throw new JsonException("The path is damaged.");
    }

    private static void WriteDense(ObjectWriter json, Vectors vectors) =>
        json.List(Enumerable.Range(0, vectors.Count), j => json.Numbers(vectors.Array(j)));

    private static void WriteSparse(ObjectWriter json, Vectors vectors)
    {
        if (vectors.Form == Form.Grouping)
        {
            json[Levels].List(vectors.Labels!, json.Text);
            json[Groups].Integers(vectors.Places!);
        }
        else
        {
            if (vectors.Form == Form.Triplets)
            {
                json[nameof(vectors.Count)].Number(vectors.Count);
            }
            json[nameof(vectors.Size)].Number(vectors.Size);
            json[vectors.Form == Form.Triplets ? Places : Starts].Integers(vectors.Places!);
            json[Variables].Integers(vectors.Variables!);
        }
        json[Values].Numbers(vectors.Values);
    }
}
