package dev.substring.syntax;

/** A pattern is malformed or over a limit. The public API turns it into its own exception. */
public final class PatternError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String pattern;
  private final int index;

  /** An error at a UTF-16 offset of a pattern. */
  public PatternError(String reason, String pattern, int index) {
    super(reason);
    this.reason = reason;
    this.pattern = pattern;
    this.index = index;
  }

  /** An error that has no single location in the pattern. */
  public PatternError(String reason) {
    this(reason, "", -1);
  }

  public String reason() {
    return reason;
  }

  public String pattern() {
    return pattern;
  }

  public int index() {
    return index;
  }
}
