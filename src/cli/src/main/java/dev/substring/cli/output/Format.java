package dev.substring.cli.output;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import java.io.IOException;

/**
 * How results look. Any thread can render a match as an <i>entry</i>. One thread prints the entries
 * in order, and only the methods that this thread calls may keep state.
 */
public interface Format {
  /** A prefix that marks an entry as truncated. {@link Printer} removes it. */
  String CUT = "\u0001";

  String match(Hit hit) throws IOException;

  /** The entry for a document, when only ids are wanted. */
  default String id(DocumentId id) {
    return Console.oneLine(id.toString()) + "\n";
  }

  default Context context() {
    return Context.NONE;
  }

  /** Whether the format shows a match's whole line, however long. */
  default boolean showsWholeLines() {
    return false;
  }

  /** The note to print once if any entry was {@link #CUT}. */
  default String whyCut() {
    return "";
  }

  /** Whether the ids of files must be paths that open from the working folder. */
  default boolean isForEditors() {
    return false;
  }

  /** The text that starts the output. The transition table is empty unless it was asked for. */
  default String begin(String transitions) {
    return transitions;
  }

  /** The text that comes before a match's entry. */
  default String before(DocumentId id, boolean firstInDocument, boolean firstOfAll) {
    return "";
  }

  /** The text to print for a match's entry, given the entries printed before it. */
  default String merge(String entry) {
    return entry;
  }

  /** The text that {@link #merge} has held back for the next entry, to print if none comes. */
  default String heldBack() {
    return "";
  }

  /** The text that ends the output. {@code any} is whether a match was printed. */
  default String end(String summary, boolean any) {
    return "";
  }
}
