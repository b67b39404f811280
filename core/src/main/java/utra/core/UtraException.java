package utra.core;

import org.jspecify.annotations.Nullable;

/** The one failure that users meet. Its message is a line that names the cause and the cure. */
public final class UtraException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it is. */
  public enum Kind {
    /** An argument, a setting or the content of an input is wrong. */
    BAD_INPUT,
    /** A device, a disk or a stream failed. */
    STREAM_FAILED
  }

  private final Kind kind;
  private final String problem;
  private final String cure;

  private UtraException(Kind kind, String problem, String cure, @Nullable Throwable origin) {
    super(problem + "; " + cure, origin);
    this.kind = kind;
    this.problem = problem;
    this.cure = cure;
  }

  /** Both texts are clauses: lower case first, and no full stop. */
  public static UtraException badInput(String problem, String cure) {
    return new UtraException(Kind.BAD_INPUT, problem, cure, null);
  }

  /** For a {@link SampleSource} or a {@link SampleSink} that cannot go on. */
  public static UtraException streamFailed(
      String problem, String cure, @Nullable Throwable origin) {
    return new UtraException(Kind.STREAM_FAILED, problem, cure, origin);
  }

  public Kind kind() {
    return kind;
  }

  public String problem() {
    return problem;
  }

  public String cure() {
    return cure;
  }
}
