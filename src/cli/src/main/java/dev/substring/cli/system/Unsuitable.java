package dev.substring.cli.system;

import dev.substring.SubstringField;
import java.io.IOException;

/** A file can be read, but is not one to search. The message says what it is. */
public final class Unsuitable extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean passing;

  public Unsuitable(String reason) {
    this(reason, false);
  }

  private Unsuitable(String reason, boolean passing) {
    super(reason);
    this.passing = passing;
  }

  /** For a lack of time or memory, which says as much of the machine as of the file. */
  public static Unsuitable forNow(String reason) {
    return new Unsuitable(reason, true);
  }

  public static boolean isForNow(IOException error) {
    return error instanceof Unsuitable refusal && refusal.passing;
  }

  public static Unsuitable overLimit(String what) {
    return new Unsuitable(
        what + " is over the limit of " + (SubstringField.MAX_VALUE_BYTES >> 20) + " MiB");
  }
}
