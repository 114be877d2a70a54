using System.Globalization;
using System.Text.RegularExpressions;

namespace R1qkp;

/// <summary>
/// A problem as one call sees it, with Q among the factors and A among the rows. Its lengths have been
/// checked, and no other thread can change them.
/// </summary>
internal sealed class Model
{
    private static readonly Regex s_row = new(@"rows\[(\d+)\]");

    private readonly Problem _stated;
    private readonly bool _listsFactors, _listsRows;
    private readonly Vectors[] _blocks;
    private readonly RowBlock[] _sparseRows;
    private ReadOnlyMemory<double>[] _factors;
    private Row[] _rows;

    /// <param name="problem">The problem.</param>
    /// <param name="sizeIfOpen">The size, should neither an array nor <see cref="Problem.Size"/> set it.</param>
    public Model(Problem problem, int? sizeIfOpen = null)
    {
        Problem stated = _stated = new(problem);
        if (stated.Factors.Count > 0 && Problem.IsGiven(stated.Q))
        {
            throw new ArgumentException("Q and Factors are both set: make Q one of the Factors.", nameof(problem));
        }
        if (stated.Rows.Count > 0 && stated.HasOwnRow)
        {
            throw new ArgumentException(
                "Rows is set, and so is A, BLower or BUpper: make that row one of the Rows.", nameof(problem));
        }
        _factors = Problem.IsGiven(stated.Q) ? [stated.Q] : [.. stated.Factors];
        _rows = stated.HasOwnRow ? [stated.OwnRow] : [.. stated.Rows];
        _blocks = stated.FactorBlocks();
        _sparseRows = [.. stated.SparseRows];
        (_listsFactors, _listsRows) = (stated.Factors.Count + _blocks.Length > 0, stated.Rows.Count + _sparseRows.Length > 0);
        (FactorCount, RowCount, ObservationCount) = (_factors.Length, _rows.Length, stated.LeastSquares?.Count ?? 0);

        int? size = CommonLength(stated.StatedSize);
        foreach (Vectors block in _blocks)
        {
            FactorCount += block.Count;
            size = CommonLength(size, block, block == stated.Hessian?.Factors ? nameof(stated.Hessian)
                : block == stated.LeastSquares?.Design ? nameof(stated.LeastSquares) : nameof(stated.SparseFactors));
        }
        foreach (RowBlock block in _sparseRows)
        {
            RowCount += (block ?? throw new ArgumentException("One of the SparseRows is null.", nameof(problem))).A.Count;
            size = CommonLength(size, block.A.Vectors, nameof(stated.SparseRows));
        }
        Size = size ?? sizeIfOpen ?? stated.Size;
    }

    public int Size { get; }
    public int FactorCount { get; private set; }
    public int RowCount { get; private set; }
    public int ObservationCount { get; }

    /// <summary>Of an answer of calls/request.h.</summary>
    public int AnswerSize => 3 + RowCount + FactorCount + ObservationCount;

    private int ArrayCount => 4 + _factors.Length + _rows.Length;

    /// <summary>Of the problem at an index of a list.</summary>
    public static Model OfMember(Problem problem, int index)
    {
        try
        {
            return new Model(problem).Warn();
        }
        catch (ArgumentException fault)
        {
            throw new ArgumentException($"member {index}: {fault.Message}", fault);
        }
    }

    /// <summary>Adds a factor and a row of zeros where there is none, for one aggregate and one multiplier.</summary>
    public Model Pad()
    {
        if (FactorCount == 0)
        {
            (_factors, FactorCount) = ([default], 1);
        }
        if (RowCount == 0)
        {
            (_rows, RowCount) = ([default], 1);
        }
        return this;
    }

    public Model Warn(bool boundsVary = false)
    {
        Warnings.Check(_stated, boundsVary);
        return this;
    }

    public static void RequireLength(ReadOnlySpan<double> array, string name, int count, string noun)
    {
        if (array.Length != count)
        {
            throw new ArgumentException(
                $"{name} has length {array.Length} but the problem has {Problem.Counted(count, noun)}", name);
        }
    }

    /// <summary>Checks that x may be written to, whatever the library then says of the problem.</summary>
    public void RequireOutput(ReadOnlySpan<double> x)
    {
        RequireLength(x, nameof(x), Size, "variable");
        RequireApart(x);
    }

    public void RequireApart(ReadOnlySpan<double> x)
    {
        for (int k = 0; k < ArrayCount; k++)
        {
            if (x.Overlaps(Array(k).Span))
            {
                throw new ArgumentException($"x overlaps {NameOf(k)}", nameof(x));
            }
        }
        bool overlaps = _stated.LeastSquares is { } fit && (x.Overlaps(fit.Response.Span) || x.Overlaps(fit.Weights.Span));
        foreach (Vectors block in _blocks)
        {
            overlaps |= block.Overlaps(x);
        }
        foreach (RowBlock block in _sparseRows)
        {
            overlaps |= block.A.Vectors.Overlaps(x) || x.Overlaps(block.BLower.Span) || x.Overlaps(block.BUpper.Span);
        }
        if (overlaps)
        {
            throw new ArgumentException("x overlaps one of the problem's own arrays", nameof(x));
        }
    }

    public Call AddTo(Call call)
    {
        call.Add(Size).AddArray(_stated.D).AddArray(_stated.C).AddArray(_stated.Lower).AddArray(_stated.Upper);
        call.Add(_factors.Length + _blocks.Length);
        foreach (ReadOnlyMemory<double> factor in _factors)
        {
            Vectors.AddOne(call, factor).AddAbsent().AddAbsent();
        }
        for (int k = 0; k < _blocks.Length; k++)
        {
            LeastSquares? observations = k == _blocks.Length - 1 ? _stated.LeastSquares : null;
            _blocks[k].AddTo(call).AddArray(observations?.Response ?? default).AddArray(observations?.Weights ?? default);
        }
        call.Add(_rows.Length + _sparseRows.Length);
        foreach (Row row in _rows)
        {
            Vectors.AddOne(call, row.A).AddSingle(row.BLower).AddSingle(row.BUpper);
        }
        foreach (RowBlock block in _sparseRows)
        {
            block.A.Vectors.AddTo(call).AddArray(block.BLower).AddArray(block.BUpper);
        }
        return call;
    }

    public string RowName(int row) => OwnRowName(row) ?? $"Rows[{row}]";

    /// <summary>A message of the library, with the names that the caller used in place of C's.</summary>
    public string WithOwnNames(string message)
    {
        message = message.Replace("b_lower", "BLower").Replace("b_upper", "BUpper").Replace("t_first", "tFirst")
            .Replace("t_last", "tLast").Replace("factor_count", "Factors.Count").Replace("row_count", "Rows.Count");
        message = _listsFactors
            ? message.Replace("factors[", "Factors[")
            : message.Replace("factors[0]", "q").Replace("aggregates[0]", "aggregate");
        return _listsRows
            ? s_row.Replace(message.Replace("].a", "].A"), row => RowName(int.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture)))
            : message.Replace("rows[0].", "").Replace("rows[0]: ", "").Replace("multipliers[0]", "multiplier");
    }

    private string? OwnRowName(int row)
    {
        if (row < _rows.Length)
        {
            return _rows[row].Name;
        }
        row -= _rows.Length;
        int index = 0;
        while (row >= _sparseRows[index].A.Count)
        {
            row -= _sparseRows[index++].A.Count;
        }
        return _sparseRows[index].NameOf(row);
    }

    /// <summary>Counts through d, the factors, c, the rows, lower and upper.</summary>
    private ReadOnlyMemory<double> Array(int k)
    {
        int j = k - _factors.Length - 2;
        return k == 0 ? _stated.D
            : k <= _factors.Length ? _factors[k - 1]
            : j < 0 ? _stated.C
            : j < _rows.Length ? _rows[j].A
            : j == _rows.Length ? _stated.Lower : _stated.Upper;
    }

    private string NameOf(int k) => WithOwnNames(((string[])
    [
        "d", .. _factors.Select((_, index) => $"factors[{index}]"),
        "c", .. _rows.Select((_, index) => $"rows[{index}].a"), "lower", "upper",
    ])[k]);

    private static int? CommonLength(int? length, Vectors block, string name) =>
        !block.HasSize ? length
        : length is null || length == block.Size ? block.Size
        : throw new ArgumentException($"{name} is for {Problem.Counted(block.Size, "variable")} but the problem has size {length}", name);

    private int? CommonLength(int? length)
    {
        int first = -1;
        for (int k = 0; k < ArrayCount; k++)
        {
            ReadOnlyMemory<double> array = Array(k);
            if (!Problem.HasLength(array))
            {
                continue;
            }
            if (length is null)
            {
                (length, first) = (array.Length, k);
            }
            else if (array.Length != length)
            {
                string other = first < 0 ? $"Size is {length}" : $"{NameOf(first)} has length {length}";
                string cure = array.Length == 1 || length == 1 ? "; for a single number, use Problem.Each" : "";
                throw new ArgumentException($"{NameOf(k)} has length {array.Length} but {other}{cure}", NameOf(k));
            }
        }
        return length;
    }
}
