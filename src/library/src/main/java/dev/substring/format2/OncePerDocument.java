package dev.substring.format2;

import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * The type of one packed field, which notices a second field of its name in the document. Lucene
 * refuses that too, but its message names neither the user's field nor the remedy.
 *
 * <p>A writer asks all of a document's fields for their attributes, and then for their values. If
 * another field of the name gives its value between those two calls, it is in the same document.
 * Should the writer change that order, users get only Lucene's message, and {@code FieldReuseTest}
 * fails.
 */
public final class OncePerDocument extends FieldType {
  /** How many values of each name this thread has read. */
  private static final ThreadLocal<Map<String, long[]>> READS =
      ThreadLocal.withInitial(HashMap::new);

  /** The thread that asked for the attributes, and how many values it had read then. */
  private record Announcement(Thread thread, long reads) {}

  private final String field;
  private @Nullable Announcement announced;

  public OncePerDocument(String field) {
    super(BinaryDocValuesField.TYPE);
    this.field = field;
    freeze();
  }

  private long[] reads() {
    return READS.get().computeIfAbsent(field, unused -> new long[1]);
  }

  @Override
  public @Nullable Map<String, String> getAttributes() {
    announced = new Announcement(Thread.currentThread(), reads()[0]);
    return null;
  }

  /** Call it whenever the field gives its value. */
  public void beforeValue() {
    Announcement last = announced;
    announced = null;
    if (last != null && last.thread.equals(Thread.currentThread()) && last.reads != reads()[0]++) {
      throw new IllegalArgumentException(
          "a document takes one PackedSubstringField named \""
              + field
              + "\"; give that one the further values, with add");
    }
  }
}
