package dev.weft.protocol;

/** Carries a {@link Problem} to the edge that reports it. It is expected, so it has no trace. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  public Refusal(Problem problem) {
    super(problem.message(), null, false, false);
    this.problem = problem;
  }

  public Refusal(Code code, String message) {
    this(new Problem(code, message));
  }

  public static Refusal invalid(String message) {
    return new Refusal(Code.INVALID, message);
  }

  public Problem problem() {
    return problem;
  }
}
