package r1qkp;

/** The sizes of the parts of an answer of calls/request.h, to some problem. */
final class AnswerShape {
  final Problem problem;
  final int rows;
  final int factors;
  final int observations;

  AnswerShape(Problem problem) {
    this.problem = problem;
    rows = problem.rowCount();
    factors = problem.factorCount();
    observations = problem.observationCount();
  }

  int size() {
    return 3 + rows + factors + observations;
  }
}
