package dev.substring.text;

/** How long the blocks of a {@link Text} have to stay valid. */
public enum Blocks {
  /** Until the text becomes another document's. */
  KEPT,
  /** Until two others have been read. That is enough for a search that nothing else interrupts. */
  REUSED
}
