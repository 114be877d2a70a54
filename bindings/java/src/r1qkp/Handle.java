package r1qkp;

import java.lang.ref.Cleaner;

/** Owns a native solver. It lends it to one call at a time, and never frees it during one. */
final class Handle {
  private static final Cleaner CLEANER = Cleaner.create();

  private final long address;
  private final Cleaner.Cleanable cleanable;
  private boolean lent;
  private boolean closed;

  Handle() {
    NativeLibrary.require();
    long created = Glue.r1qkp_solver_new();
    if (created == 0) {
      throw new OutOfMemoryError("r1qkp is out of native memory");
    }
    address = created;
    cleanable = CLEANER.register(this, () -> Glue.r1qkp_solver_free(created));
  }

  /** Returns the solver's address, which is valid until {@link #release}. */
  synchronized long acquire() {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    if (lent) {
      throw new IllegalStateException(
          "the solver is in use, by another thread or by the solve that called this listener");
    }
    lent = true;
    return address;
  }

  /** Ends the loan. As it locks this object, the cleaner cannot run before it (JLS 12.6.1). */
  synchronized void release() {
    lent = false;
    if (closed) {
      cleanable.clean();
    }
  }

  synchronized void close() {
    closed = true;
    if (!lent) {
      cleanable.clean();
    }
  }
}
