package r1qkp;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A C status and its message, in Java's terms. Some become a Status, and the rest exceptions. */
final class Verdict {
  private static final Verdict SUCCESS = new Verdict(r1qkp_status.R1QKP_OK, "", null);
  private static final Pattern ROW = Pattern.compile("rows\\[(\\d+)]");

  private final r1qkp_status code;
  private final String message;
  /** The misses, or the ray, or null. */
  final double[] details;

  private Verdict(r1qkp_status code, String message, double[] details) {
    this.code = code;
    this.message = message;
    this.details = details;
  }

  /** The note and the problem may be null. */
  static Verdict of(double code, Call.Note note, Problem problem) {
    if (code == 0) {
      return SUCCESS;
    }
    r1qkp_status status = r1qkp_status.swigToEnum((int) code);
    return note == null
        ? new Verdict(status, "", null)
        : new Verdict(status, withJavaNames(note.message, problem), note.details);
  }

  String message() {
    return message;
  }

  /** Whether the library would not take the problem. */
  boolean isRefusal() {
    return code == r1qkp_status.R1QKP_INVALID_ARGUMENT || code == r1qkp_status.R1QKP_UNSUPPORTED;
  }

  /** Throws if there is no such status. */
  Status status() {
    switch (code) {
      case R1QKP_OK:
        return Status.OK;
      case R1QKP_RELAXED:
        return Status.RELAXED;
      case R1QKP_INFEASIBLE:
        return Status.INFEASIBLE;
      case R1QKP_UNBOUNDED:
        return Status.UNBOUNDED;
      case R1QKP_TIME_LIMIT:
        return Status.TIME_LIMIT;
      case R1QKP_NUMERICAL_ERROR:
        return Status.NUMERICAL_ERROR;
      case R1QKP_INVALID_ARGUMENT:
        throw new IllegalArgumentException(message);
      case R1QKP_UNSUPPORTED:
        throw new UnsupportedOperationException(message);
      case R1QKP_OUT_OF_MEMORY:
        throw new OutOfMemoryError("r1qkp is out of native memory");
      default:
        throw new AssertionError(code);
    }
  }

  /** Concludes a call whose result has no status. */
  void requireSuccess() {
    if (status() != Status.OK) {
      throw new ArithmeticException(status().describe(message));
    }
  }

  private static String withJavaNames(String message, Problem problem) {
    if (problem == null) {
      return message.replace("matrix[", "hessian[");
    }
    String text = message.replace("b_lower", "bLower").replace("b_upper", "bUpper")
        .replace("_count", "Count").replace("t_first", "tFirst").replace("t_last", "tLast");
    if (problem.factorCount() == 1) {
      text = text.replace("factors[0]", "q");
    }
    text = ROW.matcher(text).replaceAll(
        row -> Matcher.quoteReplacement(problem.rowName(Integer.parseInt(row.group(1)))));
    return problem.rowCount() == 1 ? text.replace("rows[0].", "").replace("rows[0]: ", "") : text;
  }
}
