package dev.substring.cli.system;

import dev.substring.SubstringField;
import java.io.IOException;

/** Thrown for a file that can be read but not searched. The message says why. */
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

  /**
   * A refusal for lack of time or memory, which depends on the machine too, so a later try may
   * succeed.
   */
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
