package dev.substring.text;

/** How long the blocks of a {@link Text} have to stay valid. */
public enum Blocks {
  /** Until the {@link Text} moves to another document. */
  KEPT,
  /** Until two other blocks have been read. Enough if nothing but one search reads the text. */
  REUSED
}
