namespace R1qkp;

/// <summary>A <see cref="Batch"/> as one call sees it. Its counts and its rows have been checked.</summary>
internal sealed class Variations
{
    private readonly List<(Part Part, IReadOnlyList<double[]> Members)> _arrays = [];
    private readonly List<(Part Part, int Row, double[] Members)> _bounds = [];
    private string? _firstPart;

    public Variations(Batch batch)
    {
        IncludeArrays(Part.D, (batch ?? throw new ArgumentNullException(nameof(batch))).D);
        IncludeArrays(Part.C, batch.C);
        IncludeArrays(Part.Lower, batch.Lower);
        IncludeArrays(Part.Upper, batch.Upper);
        Model = new(batch.Problem, Count > 0 ? _arrays[0].Members[0]?.Length : null);

        IncludeBounds(Part.BLower, batch.B, nameof(batch.B));
        IncludeBounds(Part.BUpper, batch.B, nameof(batch.B));
        IncludeBounds(Part.BLower, batch.BLower, nameof(batch.BLower));
        IncludeBounds(Part.BUpper, batch.BUpper, nameof(batch.BUpper));
        Model.Warn(boundsVary: _bounds.Count > 0);

        // The members are checked as they are copied, which those of no variables never are.
        for (int k = 0; Model.Size == 0 && k < Count; k++)
        {
            _arrays.ForEach(array => Checked(array.Part, array.Members, k));
        }
    }

    /// <summary>In the order of native/batch.h.</summary>
    private enum Part { D, C, Lower, Upper, BLower, BUpper }

    public Model Model { get; }

    public int Count { get; private set; }

    public void RequireOutput(ReadOnlySpan<double> x)
    {
        if (x.Length != (long)Count * Model.Size)
        {
            throw new ArgumentException($"x has length {x.Length} but the batch needs {(long)Count * Model.Size}", nameof(x));
        }
        Model.RequireApart(x);
    }

    public Call AddTo(Call call)
    {
        Model.AddTo(call).Add(Count).Add(_arrays.Count + _bounds.Count);
        foreach ((Part part, IReadOnlyList<double[]> members) in _arrays)
        {
            call.Add((int)part).Add(0).Add(Model.Size)
                .AddTable((long)Count * Model.Size, (first, room) => Copy(part, members, (int)(first / Model.Size), room));
        }
        foreach ((Part part, int row, double[] members) in _bounds)
        {
            call.Add((int)part).Add(row).Add(1).AddArray(members);
        }
        return call;
    }

    private void Copy(Part part, IReadOnlyList<double[]> members, int first, Span<double> room)
    {
        for (int k = first, n = Model.Size; !room.IsEmpty; k++, room = room.Slice(n))
        {
            Checked(part, members, k).AsSpan().CopyTo(room);
        }
    }

    private double[] Checked(Part part, IReadOnlyList<double[]> members, int k)
    {
        double[] values = members[k] ?? throw new ArgumentNullException($"{part}[{k}]");
        return values.Length == Model.Size
            ? values
            : throw new ArgumentException($"{part}[{k}] has length {values.Length} but the problem has size {Model.Size}", $"{part}");
    }

    private void IncludeArrays(Part part, IReadOnlyList<double[]>? members)
    {
        if (members is not null)
        {
            RequireCount(members.Count, $"{part}");
            _arrays.Add((part, members));
        }
    }

    private void IncludeBounds(Part part, IDictionary<int, double[]> byRow, string property)
    {
        foreach (KeyValuePair<int, double[]> bounds in byRow)
        {
            string name = $"{property}[{bounds.Key}]";
            if (bounds.Key < 0 || bounds.Key >= Model.RowCount)
            {
                throw new ArgumentException(
                    $"{name} is set, but the problem has {Problem.Counted(Model.RowCount, "row")}", property);
            }
            if (_bounds.Exists(other => other.Part == part && other.Row == bounds.Key))
            {
                throw new ArgumentException($"{name} is set, and so is B[{bounds.Key}]", property);
            }
            RequireCount((bounds.Value ?? throw new ArgumentNullException(name)).Length, name);
            _bounds.Add((part, bounds.Key, bounds.Value));
        }
    }

    private void RequireCount(int count, string part)
    {
        if (_firstPart is null)
        {
            (_firstPart, Count) = (part, count);
        }
        else if (count != Count)
        {
            throw new ArgumentException($"{part} has {count} members but {_firstPart} has {Count}", part);
        }
    }
}
