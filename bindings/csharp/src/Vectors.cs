namespace R1qkp;

/// <summary>In the order of calls/call.h.</summary>
internal enum Form { Arrays, Dense, Compressed, Triplets, Grouping }

/// <summary>
/// Some factors or rows, in one of the forms of calls/request.h. The native side checks the entries, which the
/// caller may change.
/// </summary>
internal sealed class Vectors
{
    private Vectors(Form form, int count, int size) => (Form, Count, Size) = (form, count, size);

    public Form Form { get; }
    public int Count { get; }

    /// <summary>The number of variables. A jagged matrix of no rows does not say.</summary>
    public int Size { get; }
    public bool HasSize => Form != Form.Arrays || Count > 0;
    public bool IsSparse => Form >= Form.Compressed;

    /// <summary>The starts, or each entry's vector.</summary>
    public int[]? Places { get; private set; }
    public int[]? Variables { get; private set; }
    public ReadOnlyMemory<double> Values { get; private set; }
    public string[]? Labels { get; private set; }

    private double[][] Arrays { get; set; } = [];

    public static Vectors Of(double[][] matrix, string name)
    {
        double[][] rows = [.. matrix ?? throw new ArgumentNullException(name)];
        for (int j = 0; j < rows.Length; j++)
        {
            if ((rows[j] ?? throw new ArgumentNullException($"{name}[{j}]")).Length != rows[0].Length)
            {
                throw new ArgumentException(
                    $"{name}[{j}] has length {rows[j].Length} but {name}[0] has length {rows[0].Length}", name);
            }
        }
        return new(Form.Arrays, rows.Length, rows.Length > 0 ? rows[0].Length : 0) { Arrays = rows };
    }

    /// <summary>Copies the matrix.</summary>
    public static unsafe Vectors Of(double[,] matrix, string name)
    {
        fixed (double* first = matrix ?? throw new ArgumentNullException(name))
        {
            return Dense(matrix.GetLength(0), matrix.GetLength(1), new Span<double>(first, matrix.Length).ToArray());
        }
    }

    public static Vectors Dense(int count, int size, double[] values) => new(Form.Dense, count, size) { Values = values };

    public static Vectors Sparse(Form form, int count, int size, int[] places, int[]? variables, Numbers values, string[]? labels = null)
    {
        if (count < 0 || size < 0)
        {
            throw new ArgumentOutOfRangeException(size < 0 ? nameof(size) : nameof(count), "It cannot be negative.");
        }
        return new(form, count, size)
        {
            Places = places,
            Variables = variables,
            Values = Problem.IsGiven(values.Memory)
                ? values.OneForEach((variables ?? places).Length, nameof(values), "entry")
                : throw new ArgumentNullException(nameof(values)),
            Labels = labels,
        };
    }

    public static Vectors Grouping(int[] groups, string[] labels, Numbers values) =>
        Sparse(Form.Grouping, labels.Length, groups.Length, groups, null, values, labels);

    /// <summary>Adds one array, or one number for all the variables.</summary>
    public static Call AddOne(Call call, ReadOnlyMemory<double> vector) => call.Add((int)Form.Arrays).Add(1).AddArray(vector);

    /// <summary>Of vectors that are not sparse.</summary>
    public ReadOnlyMemory<double> Array(int j) => Form == Form.Arrays ? Arrays[j] : Values.Slice(j * Size, Size);

    public bool Overlaps(ReadOnlySpan<double> x)
    {
        bool overlaps = x.Overlaps(Values.Span);
        foreach (double[] array in Arrays)
        {
            overlaps |= x.Overlaps(array);
        }
        return overlaps;
    }

    public Call AddTo(Call call)
    {
        call.Add((int)Form).Add(Count);
        foreach (double[] array in Arrays)
        {
            call.AddArray(array);
        }
        if (IsSparse)
        {
            call.Add((Variables ?? Places!).Length).AddIndices(Places).AddIndices(Variables);
        }
        return Form == Form.Arrays ? call : call.AddArray(Values);
    }
}
