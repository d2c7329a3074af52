package dev.substring.cli.output;

/** Where the results of a command go. */
public interface Output extends Found.Sink {
  /** Stops at the limit without looking for one more result: a pipe may never end. */
  default void stopAtLimit() {}

  /** Ends the output, and returns whether anything matched. */
  boolean finish();
}
