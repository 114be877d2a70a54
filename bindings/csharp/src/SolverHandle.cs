using System.Runtime.InteropServices;

namespace R1qkp;

/// <summary>Owns a native solver and its arena. It lends them to one call at a time, and never frees them during one.</summary>
internal sealed class SolverHandle : SafeHandle
{
    private readonly nint _arena;
    private int _lent;

    public SolverHandle() : base(IntPtr.Zero, ownsHandle: true)
    {
        NativeBinary.Require();
        SetHandle(Glue.r1qkp_solver_new());
        _arena = IsInvalid ? 0 : Glue.new_arena();
        if (_arena == 0)
        {
            throw Verdict.OutOfMemory();
        }
    }

    public override bool IsInvalid => handle == IntPtr.Zero;

    public Loan Borrow()
    {
        bool added = false;
        try
        {
            DangerousAddRef(ref added);
        }
        catch (ObjectDisposedException)
        {
            throw new ObjectDisposedException(typeof(Solver).FullName);
        }
        if (Interlocked.Exchange(ref _lent, 1) == 1)
        {
            DangerousRelease();
            throw new InvalidOperationException(
                "The solver is in use, by another thread or by the solve that is reporting its progress.");
        }
        return new(this);
    }

    protected override bool ReleaseHandle()
    {
        Glue.r1qkp_solver_free(handle);
        Glue.free_arena(_arena);
        return true;
    }

    public readonly ref struct Loan(SolverHandle owner)
    {
        public nint Address => owner.handle;

        public nint Arena => owner._arena;

        public void Dispose()
        {
            Volatile.Write(ref owner._lent, 0);
            owner.DangerousRelease();
        }
    }
}
