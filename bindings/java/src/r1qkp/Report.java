package r1qkp;

/** Receives an r1qkp_result, and turns the C statuses that are faults into exceptions. */
final class Report {
  // native/marshal.cc writes these by name.
  double objective;
  double multiplier;
  double aggregate;
  double error;
  private String message = "";

  private r1qkp_status code;

  /** Takes the status that the call returned, and throws unless it has a {@link Status}. */
  Status conclude(r1qkp_status returned) {
    code = returned;
    switch (code) {
      case R1QKP_OK:
        return Status.OK;
      case R1QKP_INFEASIBLE:
        return Status.INFEASIBLE;
      case R1QKP_UNBOUNDED:
        return Status.UNBOUNDED;
      case R1QKP_TIME_LIMIT:
        return Status.TIME_LIMIT;
      case R1QKP_NUMERICAL_ERROR:
        return Status.NUMERICAL_ERROR;
      case R1QKP_INVALID_ARGUMENT:
        throw new IllegalArgumentException(message());
      case R1QKP_UNSUPPORTED:
        throw new UnsupportedOperationException(message());
      case R1QKP_OUT_OF_MEMORY:
        throw new OutOfMemoryError("r1qkp is out of native memory");
      default:
        throw new AssertionError(code);
    }
  }

  /** Concludes a call whose result has no status. */
  void requireSuccess(r1qkp_status returned) {
    if (conclude(returned) != Status.OK) {
      throw new ArithmeticException(toString());
    }
  }

  /** Guards a value that only a successful call produces. */
  void requireValue(String name) {
    if (code != r1qkp_status.R1QKP_OK) {
      throw new IllegalStateException("there is no " + name + " (" + this + ")");
    }
  }

  /** The library's message, with Java's names in place of C's. */
  String message() {
    return message.replace("b_lower", "bLower").replace("b_upper", "bUpper");
  }

  @Override
  public String toString() {
    return Glue.r1qkp_status_string(code) + ": " + message();
  }
}
