package dev.substring.source;

import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Tells a damaged file from other faults. A search verifies no checksum, as none of Lucene's does,
 * so a changed byte can lead it out of an array or a file. Only then are the checksums read.
 *
 * @param segment has the text in its doc values. Null for text that is not in an index
 */
public record Damage(@Nullable LeafReader segment) {
  public static final Damage NONE = new Damage(null);

  /**
   * Throws if a failure is one that bad bytes can cause, and the doc values have some.
   *
   * @throws CorruptIndexException with the failure among its suppressed exceptions
   */
  public void check(Exception failure) throws IOException {
    if (!mayBeDamage(failure)) {
      return;
    }
    for (LeafReader reader = segment; reader != null; reader = Docs.beneath(reader)) {
      if (reader instanceof CodecReader codec) {
        DocValuesProducer values = codec.getDocValuesReader();
        try {
          if (values != null) {
            values.checkIntegrity();
          }
          return;
        } catch (CorruptIndexException damaged) {
          damaged.addSuppressed(failure);
          throw damaged;
        }
      }
    }
  }

  private static boolean mayBeDamage(Exception failure) {
    return failure instanceof IndexOutOfBoundsException
        || failure instanceof NegativeArraySizeException
        || failure instanceof ArithmeticException
        || failure instanceof IllegalArgumentException
        || failure instanceof IncompleteTextException
        || failure instanceof EOFException
        // Not their subclasses, by which a search is stopped.
        || failure.getClass() == IllegalStateException.class
        || failure.getClass() == RuntimeException.class;
  }
}
