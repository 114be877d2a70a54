using System.Text.Json;

namespace R1qkp;

/// <summary>The JSON of problems and rows, whose members are named as their properties are.</summary>
internal static class ProblemJson
{
    public static void Write(ObjectWriter json, Problem problem)
    {
        json[nameof(problem.D)].Numbers(problem.D);
        json[nameof(problem.Q)].Numbers(problem.Q);
        json[nameof(problem.C)].Numbers(problem.C);
        json[nameof(problem.A)].Numbers(problem.A);
        json[nameof(problem.Lower)].Numbers(problem.Lower);
        json[nameof(problem.Upper)].Numbers(problem.Upper);
        json[nameof(problem.BLower)].Number(problem.BLower);
        json[nameof(problem.BUpper)].Number(problem.BUpper);
        if (problem.Factors.Count > 0)
        {
            json[nameof(problem.Factors)].List(problem.Factors, json.Numbers);
        }
        if (problem.Rows.Count > 0)
        {
            json[nameof(problem.Rows)].List(problem.Rows, row => json.Object(row, Write));
        }
        if (problem.SparseFactors.Count > 0)
        {
            json[nameof(problem.SparseFactors)].List(problem.SparseFactors, block => json.Object(block, BlockJson.Write));
        }
        if (problem.SparseRows.Count > 0)
        {
            json[nameof(problem.SparseRows)].List(problem.SparseRows, block => json.Object(block, BlockJson.Write));
        }
        if (problem.Hessian is { } hessian)
        {
            json[nameof(problem.Hessian)].Object(hessian, BlockJson.Write);
        }
        if (problem.LeastSquares is { } observations)
        {
            json[nameof(problem.LeastSquares)].Object(observations, BlockJson.Write);
        }
        if (problem.StatedSize is int size)
        {
            json[nameof(problem.Size)].Number(size);
        }
    }

    public static Problem ReadProblem(ObjectReader json)
    {
        Problem problem = new()
        {
            D = json.Array(nameof(problem.D)),
            Q = json.Array(nameof(problem.Q)),
            C = json.Array(nameof(problem.C)),
            A = json.Array(nameof(problem.A)),
            Lower = json.Array(nameof(problem.Lower)),
            Upper = json.Array(nameof(problem.Upper)),
            Factors = json.Arrays(nameof(problem.Factors)),
            Rows = json.Objects(nameof(problem.Rows), ReadRow),
            SparseFactors = json.Objects(nameof(problem.SparseFactors), BlockJson.ReadSparseVectors),
            SparseRows = json.Objects(nameof(problem.SparseRows), BlockJson.ReadRowBlock),
            Hessian = json.Object(nameof(problem.Hessian), BlockJson.ReadHessian),
            LeastSquares = json.Object(nameof(problem.LeastSquares), BlockJson.ReadLeastSquares),
        };
        if (json.OptionalNumber(nameof(problem.BLower)) is double bLower)
        {
            problem.BLower = bLower;
        }
        if (json.OptionalNumber(nameof(problem.BUpper)) is double bUpper)
        {
            problem.BUpper = bUpper;
        }
        if (json.OptionalNumber(nameof(problem.Size)) is double size)
        {
            problem.Size = size >= 0 && size == (int)size ? (int)size : throw new JsonException($"Size cannot be {size}.");
        }
        return problem;
    }

    public static void Write(ObjectWriter json, Row row)
    {
        json[nameof(row.A)].Numbers(row.A);
        json[nameof(row.BLower)].Number(row.BLower);
        json[nameof(row.BUpper)].Number(row.BUpper);
        json.OptionalText(nameof(row.Name), row.Name);
    }

    public static Row ReadRow(ObjectReader json)
    {
        double? bLower = json.OptionalNumber(nameof(Row.BLower)), bUpper = json.OptionalNumber(nameof(Row.BUpper));
        if (bLower is null && bUpper is null)
        {
            Warnings.WarnOfNoBounds();
        }
        return new Row(json.Array(nameof(Row.A)), bLower ?? double.NegativeInfinity, bUpper ?? double.PositiveInfinity)
            .Named(json.Text(nameof(Row.Name)));
    }
}
