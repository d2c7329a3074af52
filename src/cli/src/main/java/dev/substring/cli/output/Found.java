package dev.substring.cli.output;

import dev.substring.cli.input.DocumentId;
import java.io.IOException;
import java.util.List;

/**
 * Some of a document's results, rendered. A document with many results comes as several consecutive
 * parts.
 *
 * @param count how many results these are
 * @param entries the text of each; empty if they are only counted
 * @param first whether the document's results begin here
 * @param score the document's rank score in its last part, and 0 in the others
 */
public record Found(DocumentId id, long count, List<String> entries, boolean first, float score) {
  public Found withId(DocumentId other) {
    return new Found(other, count, entries, first, score);
  }

  /** Takes results in their order. */
  public interface Sink {
    /** Returns false once no more are wanted. */
    boolean accept(Found found) throws IOException;

    /** Says that the next result may be long in coming. */
    default void pause() {}
  }

  /** Stops at the first result. */
  public static final class Any implements Sink {
    private boolean found;

    @Override
    public boolean accept(Found result) {
      found |= result.count() > 0;
      return !found;
    }

    public boolean found() {
      return found;
    }
  }
}
