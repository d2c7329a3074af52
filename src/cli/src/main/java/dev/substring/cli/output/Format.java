package dev.substring.cli.output;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import java.io.IOException;

/**
 * How results look. Any thread can render a match as an <i>entry</i>. One thread prints the entries
 * in order, and only what it calls may keep state.
 */
public interface Format {
  /** Starts an entry that shows less than the user expects. The printer takes it off. */
  String CUT = "\u0001";

  String match(Hit hit) throws IOException;

  /** A document, when only ids are wanted. */
  default String id(DocumentId id) {
    return Console.oneLine(id.toString()) + "\n";
  }

  default Context context() {
    return Context.NONE;
  }

  /** Whether it shows a match's line however long that is. */
  default boolean showsWholeLines() {
    return false;
  }

  /** What to say once if entries were {@link #CUT}. */
  default String whyCut() {
    return "";
  }

  /** Whether the ids of files must be paths that open from the working folder. */
  default boolean isForEditors() {
    return false;
  }

  /** What comes first. The transition table is empty unless it was asked for. */
  default String begin(String transitions) {
    return transitions;
  }

  /** What comes before a match. */
  default String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return "";
  }

  /** What to print for a match's entry, given those before it. */
  default String merge(String entry) {
    return entry;
  }

  /** What {@link #merge} has left for the next entry, if that does not come. */
  default String heldBack() {
    return "";
  }

  /** What comes last. {@code any} is whether a match was printed. */
  default String end(String summary, boolean any) {
    return "";
  }
}
